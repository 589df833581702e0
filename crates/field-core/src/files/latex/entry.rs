//! An entry in LaTeX, rewritten in the notation.

use crate::error::within;
use crate::files::ambiguity;
use crate::notation::{greek, is_whole};
use crate::{Error, Result, limits};

/// Commands that only change the look.
const IGNORED: [&str; 11] =
    [",", ";", ":", "!", " ", "quad", "qquad", "left", "right", "displaystyle", "textstyle"];
const FRACTIONS: [&str; 4] = ["frac", "dfrac", "tfrac", "nicefrac"];
const PRODUCTS: [&str; 2] = ["cdot", "times"];
const FONTS: [&str; 4] = ["mathrm", "mathit", "text", "operatorname"];

pub(super) fn read(cell: &str) -> Result<String> {
    rewrite(cell.trim(), 0)
}

/// What is inside the braces with which a text begins, and what follows them.
pub(super) fn braced(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('{')?;
    let mut depth = 0;
    for (at, c) in inside.char_indices() {
        match c {
            '{' => depth += 1,
            '}' if depth == 0 => return Some((&inside[..at], &inside[at + 1..])),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn rewrite(text: &str, depth: usize) -> Result<String> {
    within("the depth of nesting", depth, limits::NESTING)?;
    let mut formula = Formula {
        text,
        rest: text,
        depth,
        out: String::new(),
        last: Last::Operator,
        divides: false,
    };
    while let Some(c) = formula.next_character() {
        formula.take(c)?;
    }
    Ok(formula.out)
}

/// What was written last.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Operator,
    Number,
    Factor,
}

struct Formula<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    out: String,
    last: Last,
    /// Whether the last operator was a slash.
    divides: bool,
}

impl<'a> Formula<'a> {
    fn next_character(&mut self) -> Option<char> {
        let mut characters = self.rest.trim_start().chars();
        let c = characters.next()?;
        self.rest = characters.as_str();
        Some(c)
    }

    fn take(&mut self, c: char) -> Result<()> {
        match c {
            '~' => {}
            '\\' => self.command()?,
            '0'..='9' | '.' => self.number(c)?,
            '+' | '-' | '−' | '*' | '/' => self.operator(c),
            '(' => {
                self.factor("(")?;
                self.last = Last::Operator;
            }
            ')' => self.suffix(")"),
            '{' => {
                self.rest = &self.text[self.text.len() - self.rest.len() - 1..];
                let group = self.rewritten_argument()?;
                self.factor(&enclosed(&group))?;
            }
            '^' => {
                let exponent = self.rewritten_argument()?;
                self.suffix(&format!("^{}", enclosed(&exponent)));
            }
            '_' if self.out.ends_with(char::is_alphabetic) => {
                let index = self.index()?;
                self.suffix(&format!("_{index}"));
            }
            _ if c.is_alphabetic() => self.factor(&c.to_string())?,
            _ => {
                ambiguity::check_ellipsis(self.text)?;
                return Err(Error::syntax(self.text, format!("`{c}` has no meaning in an entry")));
            }
        }
        Ok(())
    }

    fn operator(&mut self, c: char) {
        self.out.push(c);
        self.last = Last::Operator;
        self.divides = c == '/';
    }

    /// Writes a factor, with the `*` that LaTeX leaves out.
    fn factor(&mut self, factor: &str) -> Result<()> {
        if self.last != Last::Operator {
            if self.divides {
                let cause = "a factor after a denominator may multiply or divide: use \\frac";
                return Err(Error::ambiguous(self.text, cause));
            }
            self.out.push('*');
        }
        self.suffix(factor);
        Ok(())
    }

    fn suffix(&mut self, text: &str) {
        self.out.push_str(text);
        self.last = Last::Factor;
    }

    /// A comma stays in its number, which is then refused as in any other form.
    fn number(&mut self, first: char) -> Result<()> {
        if self.last != Last::Operator {
            let cause = "a number without an operator before it: digits in groups, or a product";
            return Err(Error::ambiguous(self.text, cause));
        }
        let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        self.out.push(first);
        self.out.push_str(&self.rest[..self.rest.len() - rest.len()]);
        self.rest = rest;
        self.last = Last::Number;
        Ok(())
    }

    fn command(&mut self) -> Result<()> {
        let name;
        (name, self.rest) = split_command(self.rest);
        match name {
            _ if IGNORED.contains(&name) => {}
            _ if PRODUCTS.contains(&name) => self.operator('*'),
            _ if FRACTIONS.contains(&name) => self.fraction()?,
            _ if FONTS.contains(&name) => {
                let word = read_name(self.argument()?)?;
                self.factor(&word)?;
            }
            "mathtt" => {
                let letter = coded_letter(self.argument()?)?;
                self.factor(&letter.to_string())?;
            }
            "phantom" | "hphantom" => _ = self.argument()?,
            "sqrt" => self.root()?,
            "eta" if self.rest.starts_with("^{(") => self.period()?,
            _ if name.ends_with("dots") => ambiguity::check_ellipsis("…")?,
            _ => self.factor(&greek_letter(name)?.to_string())?,
        }
        Ok(())
    }

    /// The inside of the next braces, or else the next command or character.
    fn argument(&mut self) -> Result<&'a str> {
        let rest = self.rest.trim_start();
        let parts = match rest.chars().next() {
            None => None,
            Some('{') => braced(rest),
            Some('\\') => Some(rest.split_at(1 + split_command(&rest[1..]).0.len())),
            Some(c) => Some(rest.split_at(c.len_utf8())),
        };
        let Some((argument, rest)) = parts else {
            return Err(Error::syntax(self.text, "an argument or a closing brace is missing"));
        };
        self.rest = rest;
        Ok(argument)
    }

    fn rewritten_argument(&mut self) -> Result<String> {
        rewrite(self.argument()?, self.depth + 1)
    }

    fn index(&mut self) -> Result<&'a str> {
        let index = self.argument()?.trim();
        if is_whole(index) {
            Ok(index)
        } else {
            Err(Error::syntax(self.text, "an index is a number"))
        }
    }

    fn fraction(&mut self) -> Result<()> {
        let numerator = self.rewritten_argument()?;
        let denominator = self.rewritten_argument()?;
        if self.last == Last::Number && is_whole(&numerator) && is_whole(&denominator) {
            return Err(Error::ambiguous(
                self.text,
                "a mixed number or a product: write + or \\cdot",
            ));
        }
        self.factor(&format!("({}/{})", enclosed(&numerator), enclosed(&denominator)))
    }

    fn root(&mut self) -> Result<()> {
        let mut degree = "2";
        if let Some(parts) = self.rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            (degree, self.rest) = parts;
        }
        if !is_whole(degree) {
            return Err(Error::syntax(self.text, "the degree of a root is a number"));
        }
        let radicand = self.rewritten_argument()?;
        match degree {
            "2" => self.factor(&format!("sqrt({radicand})")),
            _ => self.factor(&format!("({}^(1/{degree}))", enclosed(&radicand))),
        }
    }

    /// What follows `\eta` in a Gaussian period, which is typeset as `\eta^{(p,n)}_{i}`.
    fn period(&mut self) -> Result<()> {
        self.next_character();
        let numbers = self.argument()?.trim_matches(['(', ')']);
        if self.next_character() != Some('_') || !numbers.split(',').all(is_whole) {
            return Err(Error::syntax(self.text, "a period is written as \\eta^{(p,n)}_{i}"));
        }
        let index = self.index()?;
        self.factor(&format!("period({numbers},{index})"))
    }
}

/// In parentheses, unless it is one number or one name.
fn enclosed(text: &str) -> String {
    let is_name = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name || is_whole(text) { text.to_owned() } else { format!("({text})") }
}

/// The name of the command after a backslash, and what follows it.
fn split_command(text: &str) -> (&str, &str) {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let first = text.chars().next().map_or(0, char::len_utf8);
    text.split_at(letters.max(first))
}

fn greek_letter(command: &str) -> Result<char> {
    let plain = command.strip_prefix("var").unwrap_or(command);
    let unknown =
        || Error::syntax(format!("\\{command}"), "this command has no meaning in an entry");
    greek::letter(command).or(greek::letter(plain)).ok_or_else(unknown)
}

/// A letter that is typeset by its place in Unicode, such as `u00E9`.
fn coded_letter(code: &str) -> Result<char> {
    let number = code.strip_prefix('u').and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let letter = number.and_then(char::from_u32).filter(|&c| c.is_alphanumeric() || c == '_');
    letter.ok_or_else(|| Error::syntax(code, "expected the code of a letter"))
}

/// A name of several letters, as it stands in `\mathrm{…}`.
fn read_name(text: &str) -> Result<String> {
    let mut name = String::new();
    let mut rest = text.trim();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if let Some((code, after)) =
            rest.strip_prefix("mathtt").filter(|_| c == '\\').and_then(braced)
        {
            name.push(coded_letter(code)?);
            rest = after;
        } else if c == '\\' {
            let (command, after) = split_command(rest);
            name.push(greek_letter(command)?);
            rest = after;
        } else if c.is_alphanumeric() {
            name.push(c);
        } else if !"{}".contains(c) {
            return Err(Error::syntax(text, "expected a name"));
        }
    }
    Ok(name)
}
