//! The slice kernels modulo a binary polynomial of degree 129 to 256.

use super::polynomial::Polynomial;
use super::reducer::{Halves, Modulus, Product, Reducer};
use crate::finite::binary::kernels::{AddScaled, Dot, Scale, Square, for_runs};
use crate::finite::binary::registers::{Job, Register};

/// A computation modulo f, compiled for each shape of f.
pub(super) trait Kernel {
    type Output;
    fn run<V: Register, const WORDS: usize, const SPARSE: bool>(
        self,
        f: Reducer<V, WORDS, SPARSE>,
    ) -> Self::Output;
}

/// A kernel with its modulus.
pub(super) struct Modulo<'a, K>(pub(super) &'a Modulus, pub(super) K);

impl<K: Kernel> Job for Modulo<'_, K> {
    type Output = K::Output;

    #[inline(always)]
    fn run<V: Register>(self) -> K::Output {
        let Modulo(f, kernel) = self;
        match (f.m, f.is_sparse()) {
            (..=192, true) => kernel.run(Reducer::<V, 3, true>::new(f)),
            (..=192, false) => kernel.run(Reducer::<V, 3, false>::new(f)),
            (_, true) => kernel.run(Reducer::<V, 4, true>::new(f)),
            (_, false) => kernel.run(Reducer::<V, 4, false>::new(f)),
        }
    }
}

impl Kernel for Dot<'_> {
    type Output = Polynomial;

    #[inline(always)]
    fn run<V: Register, const WORDS: usize, const SPARSE: bool>(
        self,
        f: Reducer<V, WORDS, SPARSE>,
    ) -> Polynomial {
        let length = self.0.len().min(self.1.len());
        let a = &self.0[..length];
        let b = &self.1[..length];
        let mut sum = Product::zero();
        for_runs!(run in length => {
            sum = f.add_product(sum, Halves::load(&a[run()]), Halves::load(&b[run()]));
        });
        f.reduce(sum).sum()
    }
}

impl Kernel for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const WORDS: usize, const SPARSE: bool>(
        self,
        f: Reducer<V, WORDS, SPARSE>,
    ) {
        let y = self.0;
        let c = Halves::splat(Polynomial::of(self.1));
        for_runs!(run in y.len() => {
            f.mul(c, Halves::load(&y[run()])).store(&mut y[run()]);
        });
    }
}

impl Kernel for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const WORDS: usize, const SPARSE: bool>(
        self,
        f: Reducer<V, WORDS, SPARSE>,
    ) {
        let length = self.0.len().min(self.2.len());
        let y = &mut self.0[..length];
        let c = Halves::splat(Polynomial::of(self.1));
        let x = &self.2[..length];
        for_runs!(run in length => {
            f.mul(c, Halves::load(&x[run()])).xor(Halves::load(&y[run()])).store(&mut y[run()]);
        });
    }
}

impl Kernel for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const WORDS: usize, const SPARSE: bool>(
        self,
        f: Reducer<V, WORDS, SPARSE>,
    ) {
        let y = self.0;
        for_runs!(run in y.len() => {
            f.square(Halves::load(&y[run()])).store(&mut y[run()]);
        });
    }
}
