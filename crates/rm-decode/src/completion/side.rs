//! Rows and columns alike are *lines*, of the two sides of a matrix.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Rows,
    Columns,
}

impl Side {
    pub(super) const BOTH: [Side; 2] = [Side::Rows, Side::Columns];

    pub(super) fn other(self) -> Side {
        match self {
            Side::Rows => Side::Columns,
            Side::Columns => Side::Rows,
        }
    }
}

/// One value for each side.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Sides<T> {
    pub(super) rows: T,
    pub(super) columns: T,
}

impl<T> Sides<T> {
    pub(super) fn from_fn(value: impl Fn(Side) -> T) -> Self {
        Sides { rows: value(Side::Rows), columns: value(Side::Columns) }
    }
}

impl<T> Index<Side> for Sides<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        match side {
            Side::Rows => &self.rows,
            Side::Columns => &self.columns,
        }
    }
}

impl<T> IndexMut<Side> for Sides<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        match side {
            Side::Rows => &mut self.rows,
            Side::Columns => &mut self.columns,
        }
    }
}
