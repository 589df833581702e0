//! The four flags for erasures, which `corrupt` adds and `decode` is told of.

use std::path::PathBuf;

use crate::error::At;
use crate::{Erasures, Field, Result, Word};
use clap::Args;

use super::flags::range;
use super::setting::FieldFlag;

#[derive(Args)]
#[command(next_help_heading = "Erasures")]
pub(super) struct ErasureFlags {
    /// Rows that may hold anything, counted from 1, such as 1,4-6
    #[arg(long, value_name = "ROWS", value_delimiter = ',', value_parser = range)]
    erased_rows: Vec<[usize; 2]>,
    /// Columns that may hold anything, counted from 1
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', value_parser = range)]
    erased_columns: Vec<[usize; 2]>,
    /// An N×ρ matrix A: the error may have any further part A·X
    #[arg(long, value_name = "FILE")]
    row_erasures: Option<PathBuf>,
    /// A γ×n matrix B: the error may have any further part Y·B
    #[arg(long, value_name = "FILE")]
    column_erasures: Option<PathBuf>,
}

impl ErasureFlags {
    pub(super) fn resolve(
        &self,
        flag: &FieldFlag,
        field: &Field,
        length: usize,
    ) -> Result<Option<Erasures>> {
        let files = [&self.row_erasures, &self.column_erasures];
        if self.erased_rows.is_empty() && self.erased_columns.is_empty() && files == [&None, &None]
        {
            return Ok(None);
        }
        let from_zero = |lines: &[[usize; 2]], count: usize, flag: &str| {
            let line = |i: usize| match (1..=count).contains(&i) {
                true => Ok(i - 1),
                false => Err(format!("{i} is not between 1 and {count}")).at(flag),
            };
            lines
                .iter()
                .flat_map(|&[first, last]| first..=last)
                .map(line)
                .collect::<Result<Vec<_>>>()
        };
        let rows = from_zero(&self.erased_rows, field.degree(), "--erased-rows")?;
        let columns = from_zero(&self.erased_columns, length, "--erased-columns")?;
        let mut erasures = Erasures::lines(field, length, &rows, &columns)?;
        let read = |path| {
            let input = flag.read(Some(path))?;
            input.warn(field);
            input.matrix(&field.base()?).map(|matrix| (matrix, input.name))
        };
        if let Some((a, name)) = self.row_erasures.as_deref().map(read).transpose()? {
            erasures = erasures.with_rows(&Word::from_matrix(field, &a).at(name)?)?;
        }
        if let Some((b, _)) = self.column_erasures.as_deref().map(read).transpose()? {
            erasures = erasures.with_columns(&b).at("--column-erasures")?;
        }
        Ok(Some(erasures))
    }
}
