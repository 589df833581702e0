//! Knowing a Gabidulin code by any generator matrix, after Horlemann-Trautmann and Marshall.
//!
//! The code that g, σ(g), …, σ^(k−1)(g) span meets its image under σ in k − 1 dimensions. So in its echelon
//! form \[1 X\], the matrix σ(X) − X has rank one, and a single minor dismisses most σ. Let u be a column of
//! it. The image of the codeword of m is a codeword again just if σ(m)·u = 0. So the message of g is the
//! one solution of m·σ⁻ʲ(u) = 0 for 0 < j < k.
//!
//! Whatever is found that way is checked: all k conjugates of g have to be codewords, and independent.

use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;
use galois_group::internal::Action;
use skew_algebra::internal::dual_points;

use crate::{Code, Gabidulin, NamedCode};

/// Over a number field the echelon form has long entries, and is made only up to this value of k³·n·N².
const EXACT_WORK: f64 = 3e7;

/// The same words as a Gabidulin code, perhaps on dependent points, if they are one.
pub(super) fn as_gabidulin<L: Extension>(code: &impl Code<Field = L>) -> Option<NamedCode<L>> {
    let galois = code.galois();
    let k = code.dimension();
    let n = code.length();
    // With k ≥ N the points span no more than k dimensions, and the distance is 1.
    if k >= n.min(galois.degree()) || galois.twisted(1).is_err() {
        return None;
    }
    let generator = code.generator_matrix().ok()?;
    let (twist, points) =
        as_it_stands(galois, &generator).or_else(|| from_echelon_form(galois, &generator))?;
    let family = Gabidulin::new(&galois.twisted(twist).ok()?, galois.degree(), k).ok()?;
    NamedCode::Gabidulin(family).with_points(&points).ok()
}

/// Each twist with the number of its σ, from the least.
fn twists<L: Extension>(galois: &Galois<L>) -> impl Iterator<Item = (i64, usize)> {
    let group = galois.group();
    let usual = galois
        .twisted(1)
        .ok()
        .and_then(|cyclic| Some(cyclic.theta().ok()?.generators()[0].index()));
    let n = galois.degree();
    let is_prime_to_n =
        move |twist: &usize| (2..=*twist).all(|p| !twist.is_multiple_of(p) || !n.is_multiple_of(p));
    (1..n)
        .filter(is_prime_to_n)
        .filter_map(move |twist| Some((twist as i64, group.power(usual?, twist))))
}

/// The twist and the points of a matrix in which each row is the conjugate of the one above.
fn as_it_stands<L: Extension>(
    galois: &Galois<L>,
    generator: &Matrix<L>,
) -> Option<(i64, Vector<L>)> {
    let n = generator.columns();
    let entries = generator.values();
    let is_moore = |sigma: usize| {
        entries.iter().zip(&entries[n..]).all(|(above, x)| galois.image(sigma, above) == *x)
    };
    let (twist, _) = twists(galois).find(|&(_, sigma)| is_moore(sigma))?;
    Some((twist, generator.row(0)?))
}

fn from_echelon_form<L: Extension>(
    galois: &Galois<L>,
    generator: &Matrix<L>,
) -> Option<(i64, Vector<L>)> {
    let field = galois.field();
    let k = generator.rows();
    let work = (k as f64).powi(3) * generator.columns() as f64 * (galois.degree() as f64).powi(2);
    if field.characteristic() == 0 && work > EXACT_WORK {
        return None;
    }
    let echelon = generator.echelon();
    // The entry of σ(X) − X, and two columns that σ moves; which those are does not depend on σ.
    let moved = |sigma: usize, i: usize, j: usize| {
        field.sub(&galois.image(sigma, &echelon[(i, j)]), &echelon[(i, j)])
    };
    let (_, usual) = twists(galois).next()?;
    let mut columns = (0..echelon.columns()).filter(|&j| !field.is_zero(&moved(usual, 0, j)));
    let first = columns.next()?;
    let second = columns.next().unwrap_or(first);

    for (twist, sigma) in twists(galois) {
        field_core::internal::parallel::checkpoint();
        let diagonal = |a, b| field.mul(&moved(sigma, 0, a), &moved(sigma, k - 1, b));
        if diagonal(first, second) != diagonal(second, first) {
            continue;
        }
        let u: Vec<_> = (0..k).map(|i| moved(sigma, i, first)).collect();
        let mut message = dual_points(galois, sigma, &u, 0)?;
        let scale = field.inverse(&message[0])?;
        field.scale(&mut message, &scale);
        let points = Vector::from_values(field, message).times(&echelon).ok()?;
        if conjugates_span(galois, sigma, &points, &echelon) {
            return Some((twist, points));
        }
    }
    None
}

/// Whether g, σ(g), …, σ^(k−1)(g) are a basis of the code with this echelon form.
fn conjugates_span<L: Extension>(
    galois: &Galois<L>,
    sigma: usize,
    g: &Vector<L>,
    echelon: &Matrix<L>,
) -> bool {
    let field = galois.field();
    let pivots = echelon.pivots();
    let mut conjugate = g.values().to_vec();
    for _ in 0..echelon.rows() {
        let message = Vector::from_values(field, field_core::internal::pick(&conjugate, &pivots));
        if !message.times(echelon).is_ok_and(|codeword| codeword.values() == conjugate) {
            return false;
        }
        galois.apply(sigma, &mut conjugate);
    }
    g.rank() >= echelon.rows()
}
