//! Greek letters and their names.

/// The names of the letters from α on, in the order of Unicode.
const NAMES: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

/// The name of a small Greek letter.
pub(crate) fn name(letter: char) -> Option<&'static str> {
    let place = (letter as usize).checked_sub('α' as usize)?;
    NAMES.get(place).copied()
}

/// The small Greek letter of this name.
pub(crate) fn letter(name: &str) -> Option<char> {
    let place = NAMES.iter().position(|known| *known == name)?;
    ('α'..='ω').nth(place)
}

/// A text with its Greek letters spelled out.
pub(crate) fn spelled_out(text: &str) -> String {
    let mut spelled = String::new();
    for c in text.chars() {
        match name(c) {
            Some(name) => spelled.push_str(name),
            None => spelled.push(c),
        }
    }
    spelled
}
