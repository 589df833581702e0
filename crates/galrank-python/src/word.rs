//! Vectors over a field. An element is a vector of length 1.

use galrank::Result;
use galrank::field_core::files::Integers;
use galrank::field_core::internal::{
    integer_vector, parallel, room_for, same_size, within, write_latex,
};
use galrank::field_core::limits::EXPANSION_BITS;
use galrank::field_core::num_bigint::BigUint;
use galrank::field_core::{self, Element, Extension, FiniteValue, NumberField, Vector};
use galrank::internal::{At, Stream};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::entries::{Entry, Numbers};
use crate::limits::fits;
use crate::size::Size;
use crate::values::{Field, Matrix, Word, each, only, single};
use crate::worker::{run, run_sized};

/// `count` entries, of L or, column by column, of the matrix over K.
fn gather<L: Numbers>(
    field: &L,
    count: usize,
    as_matrix: bool,
    entry: impl Fn(&L, usize) -> Result<L::Value> + Sync,
) -> Result<Vector<L>> {
    let n = field.degree();
    if as_matrix {
        fits(&[count])?;
    } else if field.characteristic() == 0 {
        fits(&[count, n])?;
    } else {
        // As in a generator matrix, an entry of a finite field counts once. It has at least n bits.
        fits(&[count])?;
        room_for::<u8>("the entries", count.saturating_mul(n / 8))?;
    }
    let values = if as_matrix {
        same_size("entries beyond the last whole column", 0, count % n)?;
        parallel::map(count / n, 16 * n, |j| {
            let mut column = Vec::with_capacity(n);
            for i in 0..n {
                column.push(entry(field.base(), j * n + i).at(format_args!("entry [{i}, {j}]"))?);
            }
            Ok(field.with_coordinates(&column))
        })
    } else {
        parallel::map(count, 64, |j| match count {
            1 => entry(field, j),
            _ => entry(field, j).at(format_args!("entry {j}")),
        })
    };
    Ok(Vector::from_values(field, values.into_iter().collect::<Result<_>>()?))
}

fn meaning(integers: Option<&str>) -> Result<Option<Integers>> {
    Ok(integers.map(str::parse).transpose()?)
}

/// xⁿ by squaring, which can be interrupted and refuses a result that is too long.
fn power<F: field_core::Field>(x: &Element<F>, n: &BigUint) -> Result<Element<F>> {
    let field = x.field();
    let mut power = Element::integer(field, 1);
    for bit in (0..n.bits()).rev() {
        parallel::checkpoint();
        within("the size of a power in bits", field.size(power.value()), EXPANSION_BITS)?;
        power = power.pow(2);
        if n.bit(bit) {
            power *= x;
        }
    }
    Ok(power)
}

impl Word {
    /// The size of so many operations on each entry.
    fn size(&self, operations: usize) -> Size {
        each!(Word, &self.0, |v| Size::of_each(v, operations))
    }

    /// The same for work that may divide.
    fn size_with_division(&self, operations: usize) -> Size {
        each!(Word, &self.0, |v| Size::of_each(v, operations).if_finite(v.field()))
    }

    /// N.
    fn degree(&self) -> usize {
        each!(Word, &self.0, |v| v.field().degree())
    }

    fn export(&self, py: Python<'_>) -> PyResult<Vec<Entry>> {
        let word = self.0.clone();
        let mut out = Vec::new();
        run_sized(py, self.size(1), move || {
            each!(Word, &word, |v| {
                for a in v.values() {
                    v.field().export(a, &mut out);
                }
            });
            Ok(out)
        })
    }

    fn map(
        &self,
        py: Python<'_>,
        size: Size,
        f: impl FnOnce(galrank::Word) -> Result<galrank::Word> + Send + 'static,
    ) -> PyResult<Self> {
        let word = self.0.clone();
        run_sized(py, size, move || f(word).map(Word))
    }
}

#[pymethods]
impl Word {
    #[staticmethod]
    fn from_entries(
        py: Python<'_>,
        field: &Field,
        items: Vec<Bound<'_, PyAny>>,
        as_matrix: bool,
        integers: Option<String>,
    ) -> PyResult<Self> {
        let field = field.0.clone();
        let entries = items.iter().map(Entry::new).collect::<PyResult<Vec<_>>>()?;
        let size = match entries.iter().all(Entry::is_short) {
            true => each!(Field, &field, |galois| Size::of(galois.field(), &[], entries.len())),
            false => Size::Large,
        };
        run_sized(py, size, move || {
            let integers = meaning(integers.as_deref())?;
            Ok(Word(each!(Field, &field, |galois| {
                gather(galois.field(), entries.len(), as_matrix, |field, k| {
                    entries[k].value(field, integers)
                })?
                .into()
            })))
        })
    }

    /// The same from integers of 64 bits, low byte first.
    #[staticmethod]
    fn from_bytes(
        py: Python<'_>,
        field: &Field,
        data: pyo3::pybacked::PyBackedBytes,
        as_matrix: bool,
        integers: Option<String>,
    ) -> PyResult<Self> {
        let field = field.0.clone();
        let size = each!(Field, &field, |galois| Size::of(galois.field(), &[], data.len() / 8));
        run_sized(py, size, move || {
            let integers = meaning(integers.as_deref())?;
            let (words, _) = data.as_chunks();
            if let galrank::Field::Number(galois) = &field
                && *galois.field().base() == NumberField::rationals()
                && as_matrix
            {
                let columns = words.chunks_exact(galois.degree());
                let values = columns
                    .map(|column| integer_vector(column.iter().map(|&n| i64::from_le_bytes(n))));
                return Ok(Word(Vector::from_values(galois.field(), values.collect()).into()));
            }
            Ok(Word(each!(Field, &field, |galois| {
                gather(galois.field(), words.len(), as_matrix, |field, k| {
                    field.small(i64::from_le_bytes(words[k]), integers)
                })?
                .into()
            })))
        })
    }

    #[staticmethod]
    fn random(
        py: Python<'_>,
        field: &Field,
        length: usize,
        height: u64,
        seed: u64,
    ) -> PyResult<Self> {
        let field = field.0.clone();
        run(py, move || {
            fits(&[length, field.degree(), field.base()?.degree()])?;
            Ok(Word(galrank::Word::random(&field, length, height, &mut Stream::Word.seeded(seed))))
        })
    }

    fn length(&self) -> usize {
        self.0.len()
    }

    fn is_zero(&self) -> bool {
        each!(Word, &self.0, |v| v.is_zero())
    }

    /// For each entry, its digits as one integer, or all its coordinates over Q.
    fn numbers(&self, py: Python<'_>) -> PyResult<Vec<Py<PyAny>>> {
        self.export(py)?.into_iter().map(|entry| entry.into_python(py)).collect()
    }

    /// The same as integers of 64 bits, low byte first, if they fit.
    fn to_bytes(&self, py: Python<'_>) -> PyResult<Option<Vec<u8>>> {
        let entries = self.export(py)?;
        let mut bytes = Vec::with_capacity(8 * entries.len());
        for entry in entries {
            let Entry::Small(n) = entry else { return Ok(None) };
            bytes.extend(n.to_le_bytes());
        }
        Ok(Some(bytes))
    }

    fn texts(&self, py: Python<'_>, latex: bool) -> PyResult<Vec<String>> {
        let word = self.0.clone();
        let typeset = move |text: String| {
            let mut out = String::new();
            write_latex(&text, &mut out);
            out
        };
        run_sized(py, self.size(1), move || {
            let texts: Vec<_> = each!(Word, &word, |v| v.iter().map(|a| a.to_string()).collect());
            Ok(if latex { texts.into_iter().map(typeset).collect() } else { texts })
        })
    }

    fn pick(&self, places: Vec<usize>) -> PyResult<Self> {
        each!(Word, &self.0, |v| {
            let values = places.iter().map(|&j| v.values().get(j).cloned()).collect::<Option<_>>();
            let values = values.ok_or_else(|| PyIndexError::new_err("index out of range"))?;
            Ok(Word(Vector::from_values(v.field(), values).into()))
        })
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        let word = self.0.clone();
        run_sized(py, self.size_with_division(self.degree()), move || Ok(word.rank()))
    }

    /// The sum, the difference, or the product with an element or the quotient by one.
    fn combine(&self, py: Python<'_>, sign: char, other: &Word) -> PyResult<Self> {
        let operand = if sign == '/' { other.size_with_division(1) } else { other.size(1) };
        // Each entry meets the operand, so a long one counts as often.
        let size = match sign {
            '+' | '-' => self.size(1).and(operand),
            _ => self.size(1).and(operand).and(other.size(self.0.len())),
        };
        let other = other.0.clone();
        self.map(py, size, move |word| {
            each!(Word, &word, |v| {
                let w = (&other).try_into()?;
                let result = match sign {
                    '+' => v.try_add(w),
                    '-' => v.try_sub(w),
                    '*' => v.scaled(&only(w)?),
                    _ => v.scaled(&only(w)?.inverse()?),
                };
                Ok(result?.into())
            })
        })
    }

    fn power(&self, py: Python<'_>, n: BigUint) -> PyResult<Self> {
        // Over a number field the entry grows n times as long, and a product costs n² times as much.
        let operations = match &self.0 {
            galrank::Word::Finite(_) => usize::try_from(2 * n.bits()),
            _ => Ok(usize::try_from(&n).map_or(usize::MAX, |n| n.saturating_mul(n))),
        };
        let size = self.size(operations.unwrap_or(usize::MAX));
        self.map(py, size, move |word| {
            each!(Word, &word, |v| Ok(single(&power(&only(v)?, &n)?).into()))
        })
    }

    fn trace(&self, py: Python<'_>) -> PyResult<Self> {
        let size = self.size_with_division(self.degree());
        self.map(py, size, |word| each!(Word, &word, |v| Ok(single(&only(v)?.trace()).into())))
    }

    fn norm(&self, py: Python<'_>) -> PyResult<Self> {
        let size = self.size_with_division(self.degree());
        self.map(py, size, |word| each!(Word, &word, |v| Ok(single(&only(v)?.norm()).into())))
    }

    fn span(&self, py: Python<'_>) -> PyResult<Self> {
        self.map(py, Size::Large, |word| each!(Word, &word, |v| Ok(v.span().into())))
    }

    fn dual_basis(&self, py: Python<'_>) -> PyResult<Self> {
        self.map(py, Size::Large, |word| each!(Word, &word, |v| Ok(v.dual_basis()?.into())))
    }

    fn act(&self, py: Python<'_>, field: &Field, g: usize) -> PyResult<Self> {
        let g = field.automorphism(py, g)?;
        let field = field.0.clone();
        self.map(py, self.size_with_division(self.degree()), move |word| {
            each!(Field, &field, |galois| Ok(galois.act_on_vector(&g, (&word).try_into()?)?.into()))
        })
    }

    /// From K to L.
    fn embed(&self, py: Python<'_>, field: &Field) -> PyResult<Self> {
        let field = field.0.clone();
        let in_top = each!(Field, &field, |galois| Size::of(galois.field(), &[], self.0.len()));
        self.map(py, self.size(field.degree()).and(in_top), move |word| {
            fits(&[word.len(), field.degree()])?;
            each!(Field, &field, |galois| {
                let top = galois.field();
                let vector: &Vector<_> = (&word).try_into()?;
                let in_base = vector.values_in(top.base(), vector.len())?;
                let in_top = in_base.iter().map(|c| top.embed(c)).collect();
                Ok(Vector::from_values(top, in_top).into())
            })
        })
    }

    fn to_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
        let word = self.0.clone();
        let n = self.degree();
        run_sized(py, self.size(n), move || {
            room_for::<FiniteValue>("the matrix of a word", n.saturating_mul(word.len()))?;
            Ok(Matrix(word.to_matrix()))
        })
    }

    fn reshape(&self, py: Python<'_>, rows: usize, columns: usize) -> PyResult<Matrix> {
        let word = self.0.clone();
        run_sized(py, self.size(1), move || {
            fits(&[rows, columns])?;
            each!(Word, word, |v| {
                let field = v.field().clone();
                let matrix =
                    field_core::Matrix::from_values(&field, rows, columns, v.into_values())?;
                Ok(Matrix(matrix.into()))
            })
        })
    }
}
