//! The flag `--matrices`, which `info`, `distance` and `weights` take in place of a code over L.

use std::path::PathBuf;

use clap::Args;

use super::setting::FieldFlag;
use super::streams::warn;
use crate::error::At;
use crate::{Field, MatrixCode, Result};

#[derive(Args)]
pub(super) struct MatricesFlag {
    /// The span over K of these matrices: a list of lists of rows, or blocks between empty lines
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with_all = ["code", "generator", "parity_check", "twist", "length", "points", "interleave"]
    )]
    matrices: Option<PathBuf>,
}

impl MatricesFlag {
    /// The extension and the code over its base, if the flag is given.
    pub(super) fn read(&self, flag: &FieldFlag) -> Result<Option<(Field, MatrixCode)>> {
        let Some(path) = &self.matrices else { return Ok(None) };
        let inputs = flag.read_several(path)?;
        let field = flag.resolve(inputs.first())?;
        // Each doubt is likely to be the same, so one is enough.
        if let Some(doubtful) =
            inputs.iter().position(|input| !field.warnings(&input.document).is_empty())
            && doubtful > 0
        {
            inputs[doubtful].warn(&field);
        }

        if inputs.len() == 1 {
            warn("--matrices: the file holds one matrix; an empty line separates two");
        }

        let base = field.base()?;
        let mut matrices = Vec::new();
        for input in &inputs {
            match input.matrix(&base) {
                Ok(matrix) => matrices.push(matrix),
                Err(failure) if input.matrix(&field).is_ok() => {
                    return Err(failure).at("the matrices lie over K; to make L that field, write it as L/L, as in GF(4)/GF(4)");
                }
                Err(failure) => return Err(failure),
            }
        }
        let code = MatrixCode::new(&matrices).at("--matrices")?;
        Ok(Some((field, code)))
    }
}
