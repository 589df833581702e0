//! A JSON object with headers and a list of rows.

use serde::de::{DeserializeOwned, IgnoredAny};

use super::keys::VERSION_KEY;
use super::lists::Scanner;
use crate::{Error, Result};

pub(super) fn opens(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

/// The rows go through the scanner of lists, which keeps their lines and copies nothing.
pub(super) fn read(mut scanner: Scanner<'_>) -> Result<()> {
    let mut found = false;
    scanner.expect('{')?;
    while !scanner.eat('}')? {
        let line = scanner.line;
        let key: String = value(&mut scanner, "a key in quotes")?;
        let key = if key == "version" { VERSION_KEY } else { &key };
        scanner.expect(':')?;
        scanner.skip()?;
        if ["matrix", "entries"].contains(&key) {
            if std::mem::replace(&mut found, true) {
                return Err(Error::form("the object has a second matrix").at(line, None));
            }
            scanner.list()?;
        } else if !is_header(&scanner, key) {
            value::<IgnoredAny>(&mut scanner, "a JSON value")?;
        } else {
            let text: String = match scanner.rest.starts_with('"') {
                true => value(&mut scanner, "a string")?,
                false => value::<u64>(&mut scanner, "a string or a whole number")?.to_string(),
            };
            scanner.layout.headers.insert(key, text.trim(), line)?;
        }
        if !scanner.eat(',')? {
            scanner.expect('}')?;
            break;
        }
    }
    if !found {
        return Err(Error::form("the object has no key `matrix`").at(scanner.line, None));
    }
    scanner.finish()
}

/// Whether the value that comes next is a header. Under a key that is newer than version 1, any
/// value was once passed over, and all but strings and whole numbers still are.
fn is_header(scanner: &Scanner<'_>, name: &str) -> bool {
    let Some(key) = scanner.layout.headers.keys.find(name) else { return false };
    key.version <= 1 || scanner.rest.starts_with(|c: char| c == '"' || c.is_ascii_digit())
}

fn value<T: DeserializeOwned>(scanner: &mut Scanner<'_>, what: &str) -> Result<T> {
    let mut stream = serde_json::Deserializer::from_str(scanner.rest).into_iter();
    let value = stream.next().and_then(Result::ok).ok_or_else(|| scanner.expected(what))?;
    scanner.advance(stream.byte_offset());
    Ok(value)
}
