//! The one description of a code: keys and values from which it is built again.
//!
//! Flags, headers, experiments, journals, pickles and serde all carry it.

use field_core::files::{Document, Key};
use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;

use crate::derived::Evaluation;
use crate::families::{self, Families};
use crate::{Code, Error, GeneratorCode, NamedCode, ParityCheckCode, Result};

/// The keys of a description, each with the version of the file format that introduced it.
pub const KEYS: &[Key] = &[
    Key::new("code", 1),
    Key::new("length", 1),
    Key::new("points", 1),
    Key::new("twist", 2),
    Key::new("generator", 2),
    Key::new("parity-check", 3).with_form(|text| text.starts_with('[')),
    Key::new("interleave", 3).with_form(|text| text.parse::<i64>().is_ok()),
];

/// What has to be said of a code, beside its field, to build it.
///
/// ```
/// use field_core::FiniteField;
/// use rank_codes::{Description, NamedCode};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^8)".parse()?;
/// let code = NamedCode::parse(&galois, "gabidulin:2")?.with_length(6)?;
/// let description = code.description();
/// assert_eq!(description.pairs(), [("code", "gabidulin:2".into()), ("length", "6".into())]);
/// assert_eq!(description.build(&galois)?, code);
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description<L: Extension> {
    /// The notation, such as `rm:4`.
    pub code: Option<String>,
    /// The code is evaluated at so many elements of the basis, and at zeros once those run out.
    pub length: Option<usize>,
    /// The code is evaluated at these points.
    pub points: Option<Vector<L>>,
    /// θ is this power of the usual generator of a cyclic group.
    pub twist: Option<i64>,
    /// The rows of this matrix span the code. One that depends on those above it is left out. Beside
    /// it, a `span:` with its points names a code that holds this one and lends it a decoder.
    pub generator: Option<Matrix<L>>,
    /// The code is the kernel of this matrix.
    pub parity_check: Option<Matrix<L>>,
    /// So many words of the code that all the rest describes stand side by side.
    pub interleave: Option<usize>,
}

impl<L: Extension> Default for Description<L> {
    fn default() -> Self {
        Description {
            code: None,
            length: None,
            points: None,
            twist: None,
            generator: None,
            parity_check: None,
            interleave: None,
        }
    }
}

impl<L: Extension> Description<L> {
    /// A member of a family on the whole basis, with the twist that `galois` has.
    pub fn of_family(galois: &Galois<L>, notation: String) -> Self {
        let twist = galois.twist().filter(|_| *galois != galois.with_usual_theta());
        Description {
            code: Some(notation),
            twist: twist.map(|twist| twist as i64),
            ..Description::default()
        }
    }

    /// The same on some points, which are left unsaid if they are the usual ones of their number.
    pub(crate) fn on_points(self, points: &Vector<L>) -> Self {
        let is_usual = *points == usual_points(points.field(), points.len());
        Description {
            length: Some(points.len()),
            points: (!is_usual).then(|| points.clone()),
            ..self
        }
    }

    /// Each key that has a value, with that value as text.
    pub fn pairs(&self) -> Vec<(&'static str, String)> {
        let texts = [
            ("code", self.code.clone()),
            ("length", self.length.map(|length| length.to_string())),
            ("points", self.points.as_ref().map(Vector::to_string)),
            ("twist", self.twist.map(|twist| twist.to_string())),
            ("generator", self.generator.as_ref().map(on_one_line)),
            ("parity-check", self.parity_check.as_ref().map(on_one_line)),
            ("interleave", self.interleave.map(|parts| parts.to_string())),
        ];
        texts.into_iter().filter_map(|(key, text)| Some((key, text?))).collect()
    }

    /// Takes in one of the [pairs](Description::pairs).
    pub fn set(&mut self, field: &L, key: &str, text: &str) -> Result<()> {
        let no_number = |cause| Error::description(format!("the {key}: {cause}"));
        match key {
            "code" => self.code = Some(text.to_owned()),
            "length" => self.length = Some(text.parse().map_err(no_number)?),
            "points" => self.points = Some(Document::parse(text)?.vector(field)?),
            "twist" => self.twist = Some(text.parse().map_err(no_number)?),
            "generator" => self.generator = Some(Document::parse(text)?.matrix(field)?),
            "parity-check" => self.parity_check = Some(Document::parse(text)?.matrix(field)?),
            "interleave" => self.interleave = Some(text.parse().map_err(no_number)?),
            _ => return Err(Error::description(format!("a code has no key `{key:.40}`"))),
        }
        Ok(())
    }

    /// The code. That of a matrix is [recognised](GeneratorCode::recognised), if it can be.
    pub fn build(&self, galois: &Galois<L>) -> Result<NamedCode<L>> {
        self.build_among(galois, &families::standard())
    }

    /// The same, where the notation may be that of any of these families.
    #[doc(hidden)]
    pub fn build_among(&self, galois: &Galois<L>, families: &Families<L>) -> Result<NamedCode<L>> {
        let code = match (&self.generator, &self.parity_check, &self.code) {
            (Some(_), Some(_), _) => {
                let cause = "a code has a generator matrix or a parity-check matrix, not both";
                return Err(Error::description(cause));
            }
            (Some(rows), None, Some(span))
                if span.starts_with("span:") && self.points.is_some() =>
            {
                let span = self.evaluate(families::parse(families, galois, span)?)?;
                return self.inside(&span, rows)?.interleaved(self.interleave.unwrap_or(1));
            }
            (Some(rows), None, _) => {
                let code = GeneratorCode::spanned_by(galois, rows)?.recognised();
                self.alone(NamedCode::Generator(code), "a generator matrix")?
            }
            (None, Some(checks), _) => {
                let code = ParityCheckCode::new(galois, checks)?.recognised();
                self.alone(NamedCode::new(code), "a parity-check matrix")?
            }
            (None, None, Some(text)) => families::parse(families, &self.twisted(galois)?, text)?,
            (None, None, None) => {
                let cause = "a length, points, a twist or interleaving need a code";
                return Err(Error::description(cause));
            }
        };
        self.evaluate(code)?.interleaved(self.interleave.unwrap_or(1))
    }

    /// What this description says in vain of the code that was built from it.
    pub fn warnings(&self, code: &NamedCode<L>) -> Vec<String> {
        let built = code.description();
        let mut warnings = Vec::new();
        if let (Some(given), Some(kept)) = (&self.generator, &built.generator)
            && given.rows() > kept.rows()
        {
            warnings.push(format!(
                "the {} rows of the generator matrix have rank {}; each row that depends on those \
                 above it is left out",
                given.rows(),
                kept.rows()
            ));
        }
        if self.twist.is_some() && code.notation().starts_with("span:") {
            let cause = "a span is written in the generators s1, s2, …, not in θ";
            warnings.push(format!("the twist does nothing: {cause}"));
        }
        warnings
    }

    fn twisted(&self, galois: &Galois<L>) -> Result<Galois<L>> {
        let Some(power) = self.twist else { return Ok(galois.clone()) };
        galois.twisted(power).map_err(|cause| {
            Error::description(format!(
                "the twist {power} gives no generator of the group: {cause}"
            ))
        })
    }

    /// The code of a matrix, after a check that nothing contradicts it.
    fn alone(&self, code: NamedCode<L>, matrix: &str) -> Result<NamedCode<L>> {
        let names_another = self.code.as_ref().is_some_and(|notation| *notation != code.notation());
        if names_another || self.twist.is_some() {
            let cause = format!("{matrix} is the whole code, and takes no other code or twist");
            return Err(Error::description(cause));
        }
        Ok(code)
    }

    /// The code of a generator matrix, after a check that it lies in the span which is named beside it.
    fn inside(&self, span: &NamedCode<L>, rows: &Matrix<L>) -> Result<NamedCode<L>> {
        let code = GeneratorCode::spanned_by(span.galois(), rows)?;
        let plain = Evaluation::of(span).filter(|_| self.twist.is_none());
        match plain {
            Some(plain) if code.lies_in(span)? => {
                Ok(NamedCode::Generator(code.recognised().decoded_in(plain.code()?)))
            }
            _ => Err(Error::description(
                "a generator matrix takes no twist, and no other code than a span of automorphisms \
                 that holds its rows",
            )),
        }
    }

    fn evaluate(&self, code: NamedCode<L>) -> Result<NamedCode<L>> {
        match (&self.points, self.length) {
            (Some(points), Some(n)) if n != points.len() => Err(Error::description(format!(
                "the length is {n}, but there are {} points",
                points.len()
            ))),
            (Some(points), _) => code
                .with_points(points)
                .map_err(|cause| Error::description(format!("the points: {cause}"))),
            (None, Some(n)) if n != code.length() => code.with_length(n),
            (None, _) => Ok(code),
        }
    }
}

/// The first elements of the field's basis, and zeros once those run out.
pub fn usual_points<L: Extension>(field: &L, length: usize) -> Vector<L> {
    let point = |j| if j < field.degree() { field.basis_value(j) } else { field.zero() };
    Vector::from_values(field, (0..length).map(point).collect())
}

fn on_one_line<L: Extension>(matrix: &Matrix<L>) -> String {
    format!("[[{}]]", matrix.to_string().replace('\n', "], ["))
}
