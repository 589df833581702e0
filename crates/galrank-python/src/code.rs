//! Codes, channels and decoders.

use galrank::field_core::num_bigint::BigUint;
use galrank::internal::Draw;
use galrank::rank_codes::{Code as _, RankChannel, Search};
use galrank::rm_decode::Certainty;
use galrank::{Description, Erasures, Method};
use pyo3::prelude::*;

use crate::limits::{fits, fits_matrix};
use crate::values::{Field, Matrix, Word, each};
use crate::worker::run;

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct Code(pub(crate) galrank::Code);

pub(crate) fn certainty(proved: bool) -> Certainty {
    if proved { Certainty::Proved } else { Certainty::Probable }
}

fn search(seconds: Option<f64>) -> Search<'static> {
    seconds.into_iter().fold(Search::new(), Search::with_limit)
}

#[pymethods]
impl Code {
    #[staticmethod]
    fn build(
        py: Python<'_>,
        field: &Field,
        code: Option<String>,
        length: Option<usize>,
        points: Option<&Word>,
        twist: Option<i64>,
        generator: Option<&Matrix>,
    ) -> PyResult<Option<Self>> {
        let field = field.0.clone();
        let mut description = Description::default();
        description.code = code;
        description.length = length;
        description.twist = twist;
        description.points = points.map(|points| points.0.clone());
        description.generator = generator.map(|generator| generator.0.clone());
        let built = run(py, move || {
            Ok(description.build(&field)?.map(|code| (description.warnings(&code), code)))
        })?;
        let Some((warnings, code)) = built else { return Ok(None) };
        for warning in warnings {
            py.import("warnings")?.call_method1(
                "warn",
                (warning, py.get_type::<pyo3::exceptions::PyUserWarning>(), 2),
            )?;
        }
        Ok(Some(Code(code)))
    }

    /// The word plus an error, which the code may shape.
    #[staticmethod]
    fn transmit(
        py: Python<'_>,
        code: Option<&Code>,
        word: &Word,
        rank: usize,
        shape: String,
        height: u64,
        seed: u64,
    ) -> PyResult<Word> {
        let code = code.map(|code| code.0.clone());
        let word = word.0.clone();
        run(py, move || {
            let channel = RankChannel::new(rank).with_shape(shape.parse()?).with_height(height);
            let rng = &mut Draw::Error.seeded(seed);
            match code {
                Some(code) => code.transmit(&channel, &word, rng).map(Word),
                None => word.transmit(&channel, rng).map(Word),
            }
        })
    }

    /// The notation, n, k, the known distance, and whether that is exact.
    fn parameters(&self) -> (String, usize, usize, usize, bool) {
        let code = &self.0;
        let distance = self.0.distance();
        (
            code.notation(),
            code.length(),
            code.dimension(),
            distance.lower_bound(),
            distance.exact().is_some(),
        )
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn radius(&self) -> usize {
        self.0.radius()
    }

    fn reach(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        let code = self.0.clone();
        run(py, move || Ok(code.reach()))
    }

    fn headers(&self, py: Python<'_>) -> PyResult<Vec<(&'static str, String)>> {
        let code = self.0.clone();
        run(py, move || code.headers())
    }

    /// The points and the twist.
    fn evaluation(&self) -> (Option<Word>, Option<usize>) {
        each!(Code, &self.0, |code| (
            code.as_punctured().map(|code| Word(code.points().clone().into())),
            code.galois().twist()
        ))
    }

    fn encode(&self, py: Python<'_>, message: &Word) -> PyResult<Word> {
        let code = self.0.clone();
        let message = message.0.clone();
        run(py, move || code.encode(&message).map(Word))
    }

    fn contains(&self, py: Python<'_>, word: &Word) -> PyResult<bool> {
        let code = self.0.clone();
        let word = word.0.clone();
        run(py, move || each!(Code, &code, |code| Ok(code.contains((&word).try_into()?)?)))
    }

    fn generator_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
        let code = self.0.clone();
        run(py, move || {
            fits_matrix(&code.field(), code.dimension(), code.length())?;
            each!(Code, &code, |code| Ok(Matrix(code.generator_matrix()?.into())))
        })
    }

    fn bounds(
        &self,
        py: Python<'_>,
        seconds: Option<f64>,
    ) -> PyResult<(usize, usize, Option<Word>)> {
        let code = self.0.clone();
        let bounds = run(py, move || code.bounds(&search(seconds)))?;
        Ok((bounds.at_least, bounds.at_most, bounds.word.map(Word)))
    }

    fn weights(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<Vec<BigUint>> {
        let code = self.0.clone();
        run(py, move || Ok(code.weights(&search(seconds))?.counts().to_vec()))
    }

    fn decoder(
        &self,
        py: Python<'_>,
        method: Option<String>,
        proved: bool,
        seconds: Option<f64>,
    ) -> PyResult<Decoder> {
        let code = self.0.clone();
        run(py, move || {
            let method = method.map_or_else(|| Ok(Method::best_for(&code)), |name| name.parse())?;
            let decoder = match seconds {
                Some(seconds) => {
                    galrank::Decoder::with_limit(&code, method, certainty(proved), seconds)
                }
                None => galrank::Decoder::with(&code, method, certainty(proved)),
            };
            Ok(Decoder { decoder: decoder?, method, field: code.field() })
        })
    }
}

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Decoder {
    decoder: galrank::Decoder,
    method: Method,
    field: galrank::Field,
}

#[pymethods]
impl Decoder {
    fn radius(&self) -> usize {
        self.decoder.radius()
    }

    fn method(&self) -> String {
        self.method.to_string()
    }

    /// The codeword, the message, the error and its rank.
    fn decode(
        &self,
        py: Python<'_>,
        word: Py<Word>,
        rows: Vec<usize>,
        columns: Vec<usize>,
        a: Option<&Word>,
        b: Option<&Matrix>,
    ) -> PyResult<(Word, Word, Word, usize)> {
        let decoder = self.decoder.clone();
        let field = self.field.clone();
        let a = a.map(|a| a.0.clone());
        let b = b.map(|b| b.0.clone());
        let decoded = run(py, move || {
            let word = &word.get().0;
            if rows.is_empty() && columns.is_empty() && a.is_none() && b.is_none() {
                return decoder.decode(word);
            }
            fits(&[word.len(), columns.len()])?;
            let erasures = Erasures::lines(&field, word.len(), &rows, &columns)?;
            let erasures = a.iter().try_fold(erasures, |erasures, a| erasures.with_rows(a))?;
            decoder.decode_with_erasures(
                word,
                &b.iter().try_fold(erasures, |erasures, b| erasures.with_columns(b))?,
            )
        })?;
        Ok((Word(decoded.codeword), Word(decoded.message), Word(decoded.error), decoded.rank))
    }
}
