//! About how many products modulo a prime each proof of a rank takes. No result depends on these figures.

const PRIME_BITS: f64 = 45.9;

pub(super) struct Costs {
    rows: f64,
    columns: f64,
    r: f64,
    /// log₂ of the greatest squared length of a column.
    pub(super) longest: f64,
    /// log₂ of Hadamard's bound on the minors of size r + 1.
    pub(super) minor: f64,
    /// log₂ of the bound on Gram's δ.
    delta: f64,
}

impl Costs {
    /// `norms` has log₂ of a bound on the squared length of each column.
    pub(super) fn new([rows, columns]: [usize; 2], pivots: &[usize], norms: &[f64]) -> Self {
        let mut sorted = norms.to_vec();
        sorted.sort_by(|a, b| b.total_cmp(a));
        Costs {
            rows: rows as f64,
            columns: columns as f64,
            r: pivots.len() as f64,
            longest: sorted[0],
            minor: sorted[..=pivots.len()].iter().sum::<f64>() / 2.0,
            delta: sorted[0] + pivots.iter().map(|&j| norms[j]).sum::<f64>(),
        }
    }

    /// For each prime of δ, G and H are reduced from the primes of their own lift.
    pub(super) fn gram(&self) -> f64 {
        let Costs { rows, columns, r, longest, delta, .. } = *self;
        (delta * r * r * (r + longest / 3.0) + 3.0 * longest * rows * columns * r) / PRIME_BITS
    }

    pub(super) fn elimination(&self) -> f64 {
        self.minor * self.rows * self.columns * (self.r + 16.0) / PRIME_BITS
    }

    /// For a typical matrix, whose divisors leave about the bits of one entry and of one prime.
    pub(super) fn cubic(&self) -> f64 {
        let r = self.r;
        let steps = 1.1 * self.delta / 2.0 / PRIME_BITS;
        let residuals = 1.0 + self.longest / 2.0 / PRIME_BITS;
        let lifting = steps * (1.0 + residuals) * r * (r + 150.0);
        let long_integers = steps * steps * (3.0 * r + 1000.0);
        200_000.0
            + 3.0 * r * r * r
            + 2.0 * (lifting + long_integers)
            + self.complement(self.longest / 2.0 + 20.0)
    }

    /// The check of the Schur complement, modulo primes with so many bits.
    pub(super) fn complement(&self, bits: f64) -> f64 {
        let Costs { rows, columns, r, .. } = *self;
        (bits / PRIME_BITS).ceil()
            * (r * r * columns + (rows - r) * (columns - r) * r + 10.0 * rows * columns)
    }
}
