//! Codes, channels and decoders.

use galrank::field_core::num_bigint::BigUint;
use galrank::internal::Stream;
use galrank::rank_codes::{Code as _, RankChannel, Search};
use galrank::rm_decode::Certainty;
use galrank::{Description, Erasures, Method};
use pyo3::prelude::*;

use crate::limits::{fits, fits_matrix};
use crate::values::{Field, Matrix, Word, each};
use crate::worker::{run, warn};

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct Code(pub(crate) galrank::Code);

pub(crate) fn certainty(proved: bool) -> Certainty {
    if proved { Certainty::Proved } else { Certainty::Probable }
}

fn search(seconds: Option<f64>) -> Search<'static> {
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

/// Where a code is evaluated, and the power of the Frobenius map that it takes for θ.
#[derive(IntoPyObject)]
struct Evaluation {
    points: Option<Word>,
    twist: Option<usize>,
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
            warn(py, &warning, 2)?;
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

    fn evaluation(&self) -> Evaluation {
        each!(Code, &self.0, |code| Evaluation {
            points: code.as_punctured().map(|code| Word(code.points().clone().into())),
            twist: code.galois().twist(),
        })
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
        })
    }
}
