//! The Conway polynomials that are looked up, since the search for them may be long.

const TABLE: &str = include_str!("known.txt");

/// The coefficients of C(p, m) from the constant up, if the table has them.
pub(super) fn known(p: u64, m: usize) -> Option<Vec<u64>> {
    let key = format!("{p}^{m}: ");
    let listed = TABLE.lines().find_map(|line| line.strip_prefix(&key))?;
    let number = |c: &str| c.parse().expect("the table holds numbers");
    let mut coefficients: Vec<u64> = listed.split(' ').map(number).collect();
    coefficients.resize(m, 0);
    coefficients.push(1);
    Some(coefficients)
}
