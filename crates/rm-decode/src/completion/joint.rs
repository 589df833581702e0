//! Completion of all parts of an interleaved word at once.
//!
//! The parts of an error share their column space, so their Dickson matrices side by side have the rank
//! of the whole error. A block of that N×sN matrix has s times as many columns, and reaches further.

use field_core::{Extension, Vector};
use rank_codes::{Code, NamedCode};

use super::Completion;
use super::decoder::spanned;
use super::pattern::{Pattern, suggested_orders};
use crate::job::{Job, Options};
use crate::{Certainty, Decoded, Decoder, Result};

pub(super) struct JointCompletion<L: Extension> {
    code: NamedCode<L>,
    completion: Completion,
    reach: usize,
    options: Options,
}

impl<L: Extension> JointCompletion<L> {
    pub(super) fn new(code: &NamedCode<L>, certainty: Certainty) -> Result<Self> {
        let (part, parts) = code.interleaving();
        let part = spanned(part)?;
        let support = part.numbers().to_vec();
        let pattern = Pattern::new(code.galois().group(), &support, parts);
        let (reach, block) = pattern.furthest(&suggested_orders(&part));
        let radius = code.radius();
        let completion =
            Completion { pattern, block, support, radius, reach: reach.max(radius), voting: None };
        let options = Options { certainty, ..Options::default() };
        Ok(JointCompletion { code: code.clone(), completion, reach, options })
    }
}

impl<L: Extension> Decoder for JointCompletion<L> {
    type Field = L;

    /// A structured error may defeat it, however small.
    fn radius(&self) -> usize {
        0
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        Job::new(&self.code, &self.completion, &self.options, received).run()
    }

    fn reach(&self) -> Option<usize> {
        Some(self.reach)
    }
}
