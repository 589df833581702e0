//! The kernels, and the steps that are made of them. Run with `cargo bench`.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use field_core::internal::{Echelon, Primes};
use field_core::rand::SeedableRng;
use field_core::{Extension, Field, FiniteField, Matrix, NumberField, Ring, Vector};
use galois_group::Galois;
use galois_group::internal::{Action, Split};
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, Gabidulin, RankChannel, ReedMuller};
use rm_decode::{Decoder, GabidulinDecoder, VotingDecoder};

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

/// Throughput is in products modulo p.
fn residues(criterion: &mut Criterion) {
    let (galois, rng): (Galois<NumberField>, _) = ("type(16,16)".parse().unwrap(), &mut rng());
    let splitting = Primes::new(galois.field()).random().next().unwrap();
    let split = Split::new(&galois, &splitting, 0);
    let field = splitting.lanes().field;
    let n = 256;
    let mut random = |count| Vector::random(&field, count, 0, rng).into_values();
    let a = random(n * n);
    let b = random(n * n);
    let mut c = random(n * n);
    let values: Vec<_> = (0..n).map(|_| random(n)).collect();
    let terms: Vec<_> = (0..n).map(|g| (&values[g], g, &values[n - 1 - g])).collect();
    let mut group = criterion.benchmark_group("residues");
    group.throughput(Throughput::Elements((n * n * n) as u64));
    group.bench_function("matrix product", |bench| {
        bench.iter(|| field.sub_product(&mut c, &a, &b, n))
    });
    group.bench_function("echelon form", |bench| {
        bench.iter(|| Echelon::over_field(&field, a.clone(), n))
    });
    group.throughput(Throughput::Elements((n * n) as u64));
    group
        .bench_function("twisted sum", |bench| bench.iter(|| split.twisted_dot(black_box(&terms))));
    group.bench_function("row operation", |bench| {
        bench.iter(|| field.sub_scaled(&mut c, &a[0], &b))
    });
    group.throughput(Throughput::Elements((32 * n * n) as u64));
    group.bench_function("Moore matrix", |bench| bench.iter(|| splitting.times_moore(0, &mut c)));
}

/// Throughput is in elements of GF(2¹²⁷).
fn binary(criterion: &mut Criterion) {
    let (field, rng): (FiniteField, _) = ("GF(2^127)".parse().unwrap(), &mut rng());
    let [a, mut b] = [(); 2].map(|()| Vector::random(&field, 113, 0, rng).into_values());
    let mut group = criterion.benchmark_group("GF(2^127)");
    group.throughput(Throughput::Elements(113));
    group.bench_function("dot", |bench| bench.iter(|| field.dot(black_box(&a), &b)));
    group.bench_function("row operation", |bench| {
        bench.iter(|| field.sub_scaled(&mut b, &a[0], &a))
    });
    group
        .bench_function("Frobenius", |bench| bench.iter(|| field.apply_automorphism(0, 1, &mut b)));
}

fn exact(criterion: &mut Criterion) {
    let (galois, rng): (Galois<NumberField>, _) = ("type(16,16)".parse().unwrap(), &mut rng());
    let field = galois.field();
    let q = NumberField::rationals();
    let [a, b] = [(); 2].map(|()| field.random(99, rng));
    let matrix = Matrix::random(&q, 256, 95, 9, rng) * Matrix::random(&q, 95, 256, 9, rng);
    let code = ReedMuller::new(&galois, 4).unwrap();
    let message = code.random_message(rng);
    let received = RankChannel::new(95).transmit(&code.encode(&message).unwrap(), rng).unwrap();
    let decoder = VotingDecoder::new(&code).unwrap();
    let mut group = criterion.benchmark_group("type(16,16)");
    group.bench_function("build type(32,32)", |bench| {
        bench.iter(|| NumberField::of_type(black_box(&[32, 32])))
    });
    group.bench_function("product in L", |bench| bench.iter(|| field.mul(&a, &b)));
    group.bench_function("proved rank 95", |bench| bench.iter(|| matrix.rank()));
    group.bench_function("encode", |bench| bench.iter(|| code.encode(&message)));
    group.bench_function("decode", |bench| bench.iter(|| decoder.decode(&received).unwrap()));
}

fn gabidulin(criterion: &mut Criterion) {
    let (galois, rng): (Galois<FiniteField>, _) = ("GF(2^127)".parse().unwrap(), &mut rng());
    let code = Gabidulin::new(&galois, 113, 3).unwrap();
    let received = RankChannel::new(55)
        .transmit(&code.encode(&code.random_message(rng)).unwrap(), rng)
        .unwrap();
    let decoder = GabidulinDecoder::new(&code);
    let mut group = criterion.benchmark_group("Gabidulin [113,3]");
    group.bench_function("prepare", |bench| bench.iter(|| GabidulinDecoder::new(&code)));
    group.bench_function("decode", |bench| bench.iter(|| decoder.decode(&received).unwrap()));
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for benchmark in [residues, binary, exact, gabidulin].iter() {
        benchmark(&mut criterion);
    }
    criterion.final_summary();
}
