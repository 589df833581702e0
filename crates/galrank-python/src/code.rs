//! Codes, channels and decoders.

use galrank::field_core::num_bigint::{BigInt, BigUint};
use galrank::internal::Stream;
use galrank::rank_codes::{Code as _, RankChannel, Search};
use galrank::rm_decode::Certainty;
use galrank::{Erasures, Method};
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

pub(crate) fn search(seconds: Option<f64>) -> Search<'static> {
    match seconds {
        Some(seconds) => Search::new().with_limit(seconds),
        None => Search::new(),
    }
}

#[derive(IntoPyObject)]
struct Parameters {
    notation: String,
    length: usize,
    dimension: usize,
    distance_at_least: usize,
    /// The true distance, if it is known without a search.
    distance: Option<usize>,
}

/// The library's description. Its keys are the arguments of Python's `Code`.
#[derive(IntoPyObject)]
struct Description {
    code: Option<String>,
    length: Option<usize>,
    points: Option<Word>,
    twist: Option<i64>,
    generator: Option<Matrix>,
    parity_check: Option<Matrix>,
    interleave: Option<usize>,
}

/// The same on its way in.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Request {
    code: Option<String>,
    length: Option<usize>,
    points: Option<Py<Word>>,
    twist: Option<i64>,
    generator: Option<Py<Matrix>>,
    parity_check: Option<Py<Matrix>>,
    interleave: Option<usize>,
}

#[derive(IntoPyObject)]
struct Built {
    code: Option<Code>,
    warnings: Vec<String>,
}

#[derive(IntoPyObject)]
struct FailureRate {
    log2: f64,
    /// The numerator and the denominator, if it is exact.
    fraction: Option<(BigInt, BigInt)>,
}

#[derive(IntoPyObject)]
struct Bounds {
    at_least: usize,
    at_most: usize,
    word: Option<Word>,
}

#[derive(IntoPyObject)]
struct Decoded {
    codeword: Word,
    message: Word,
    error: Word,
    rank: usize,
    is_nearest: bool,
    is_unique: bool,
}

impl Code {
    /// Runs an operation on two codes, which may need both generator matrices.
    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Code,
        operation: fn(&galrank::Code, &galrank::Code) -> galrank::Result<T>,
    ) -> PyResult<T> {
        let code = self.0.clone();
        let other = other.0.clone();
        run(py, move || {
            fits_matrix(&code.field(), code.dimension() + other.dimension(), code.length())?;
            operation(&code, &other)
        })
    }
}

#[pymethods]
impl Code {
    #[staticmethod]
    fn build(py: Python<'_>, field: &Field, request: Request) -> PyResult<Built> {
        let field = field.0.clone();
        let mut description = galrank::Description::default();
        description.code = request.code;
        description.length = request.length;
        description.points = request.points.map(|points| points.get().0.clone());
        description.twist = request.twist;
        description.generator = request.generator.map(|rows| rows.get().0.clone());
        description.parity_check = request.parity_check.map(|rows| rows.get().0.clone());
        description.interleave = request.interleave;
        run(py, move || {
            let code = description.build(&field)?;
            let warnings = code.as_ref().map(|code| description.warnings(code)).unwrap_or_default();
            Ok(Built { code: code.map(Code), warnings })
        })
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
            let rng = &mut Stream::Error.seeded(seed);
            match code {
                Some(code) => code.transmit(&channel, &word, rng).map(Word),
                None => word.transmit(&channel, rng).map(Word),
            }
        })
    }

    fn parameters(&self) -> Parameters {
        let code = &self.0;
        Parameters {
            notation: code.notation(),
            length: code.length(),
            dimension: code.dimension(),
            distance_at_least: code.distance().lower_bound(),
            distance: code.distance().exact(),
        }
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

    fn description(&self, py: Python<'_>) -> PyResult<Description> {
        let code = self.0.clone();
        let description = run(py, move || Ok(code.description()))?;
        Ok(Description {
            code: description.code,
            length: description.length,
            points: description.points.map(Word),
            twist: description.twist,
            generator: description.generator.map(Matrix),
            parity_check: description.parity_check.map(Matrix),
            interleave: description.interleave,
        })
    }

    fn corrects(&self, py: Python<'_>) -> PyResult<usize> {
        let code = self.0.clone();
        run(py, move || Ok(code.corrects()))
    }

    fn failure_rate(&self, py: Python<'_>, rank: usize) -> PyResult<Option<FailureRate>> {
        let code = self.0.clone();
        let rate = run(py, move || code.failure_rate(rank))?;
        Ok(rate.map(|rate| FailureRate {
            log2: rate.log2(),
            fraction: rate.fraction().map(|fraction| fraction.clone().into_raw()),
        }))
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Code> {
        let code = self.0.clone();
        run(py, move || {
            fits_matrix(&code.field(), code.length(), code.length())?;
            code.dual().map(Code)
        })
    }

    fn conjugate(&self, py: Python<'_>, g: usize) -> PyResult<Code> {
        let code = self.0.clone();
        run(py, move || {
            let field = code.field();
            fits_matrix(&field, code.dimension(), code.length())?;
            code.conjugate(&field.group().element(g)?).map(Code)
        })
    }

    fn sum(&self, py: Python<'_>, other: &Code) -> PyResult<Code> {
        self.with(py, other, galrank::Code::sum).map(Code)
    }

    fn intersection(&self, py: Python<'_>, other: &Code) -> PyResult<Code> {
        self.with(py, other, galrank::Code::intersection).map(Code)
    }

    fn is_subcode_of(&self, py: Python<'_>, other: &Code) -> PyResult<bool> {
        self.with(py, other, galrank::Code::is_subcode_of)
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

    fn parity_check_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
        let code = self.0.clone();
        run(py, move || {
            fits_matrix(&code.field(), code.length() - code.dimension(), code.length())?;
            each!(Code, &code, |code| Ok(Matrix(code.parity_check_matrix()?.into())))
        })
    }

    fn bounds(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<Bounds> {
        let code = self.0.clone();
        let bounds = run(py, move || code.bounds(&search(seconds)))?;
        Ok(Bounds {
            at_least: bounds.at_least,
            at_most: bounds.at_most,
            word: bounds.word.map(Word),
        })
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
            let method = match method {
                Some(name) => name.parse()?,
                None => Method::best_for(&code),
            };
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

    fn decode(
        &self,
        py: Python<'_>,
        word: Py<Word>,
        erased_rows: Vec<usize>,
        erased_columns: Vec<usize>,
        row_erasures: Option<&Word>,
        column_erasures: Option<&Matrix>,
    ) -> PyResult<Decoded> {
        let decoder = self.decoder.clone();
        let field = self.field.clone();
        let row_erasures = row_erasures.map(|a| a.0.clone());
        let column_erasures = column_erasures.map(|b| b.0.clone());
        let decoded = run(py, move || {
            let word = &word.get().0;
            let no_lines = erased_rows.is_empty() && erased_columns.is_empty();
            if no_lines && row_erasures.is_none() && column_erasures.is_none() {
                return decoder.decode(word);
            }

            fits(&[word.len(), erased_columns.len()])?;
            let mut erasures = Erasures::lines(&field, word.len(), &erased_rows, &erased_columns)?;
            if let Some(a) = &row_erasures {
                erasures = erasures.with_rows(a)?;
            }
            if let Some(b) = &column_erasures {
                erasures = erasures.with_columns(b)?;
            }
            decoder.decode_with_erasures(word, &erasures)
        })?;
        Ok(Decoded {
            codeword: Word(decoded.codeword),
            message: Word(decoded.message),
            error: Word(decoded.error),
            rank: decoded.rank,
            is_nearest: decoded.is_nearest,
            is_unique: decoded.is_unique,
        })
    }
}
