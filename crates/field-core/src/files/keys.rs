//! The keys that make a comment a header, and the format version that each needs.

pub(super) const VERSION_KEY: &str = "format-version";

/// The shape of a matrix without entries. It is apart from `rows` and `columns`, which may
/// describe something else, such as the matrix that a sketch was taken of.
pub(super) const SHAPE_KEY: &str = "empty-shape";

/// The key of a header, with the format version that introduced it.
///
/// A release that does not know a key takes its header for a comment, and so would misread the file.
/// A file is therefore written with the least version that has all its keys, and a reader refuses a
/// version above those of the keys that it knows. In a file that states an older version, the header
/// is a comment still.
///
/// The keys of versions 1 and 2, which [`Document::header`](super::Document::header) lists, are
/// always known. Any others are told to the reader and the writer.
///
/// ```
/// use field_core::files::{self, Document, Format, Key};
/// use field_core::{Matrix, NumberField};
///
/// const KEYS: [Key; 1] = [Key::new("blocks", 3)];
/// let matrix = Matrix::identity(&NumberField::rationals(), 1);
/// let mut file = Vec::new();
/// files::write_with_keys(&mut file, &matrix, &[("blocks", "2")], Format::Plain, &KEYS)?;
/// assert_eq!(file, b"# blocks: 2\n# format-version: 3\n1\n");
///
/// let document = Document::read_with_keys(file.as_slice(), &KEYS)?;
/// assert_eq!(document.header("blocks").unwrap().text(), "2");
/// assert!(Document::read(file.as_slice()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub(super) name: &'static str,
    pub(super) version: u32,
    pub(super) has_form: fn(&str) -> bool,
}

impl Key {
    /// A key that takes any value. Its letter case is ignored.
    pub const fn new(name: &'static str, version: u32) -> Self {
        Key { name, version, has_form: |_| true }
    }

    /// Its name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The same key for values of one form only. With another value the line is a comment, as it
    /// was before the key existed.
    pub const fn with_form(self, has_form: fn(&str) -> bool) -> Self {
        Key { has_form, ..self }
    }
}

/// The keys of versions 1 and 2. This list is frozen: a later key belongs to the crate that uses it.
const FROZEN: [Key; 13] = [
    Key::new(VERSION_KEY, 1),
    Key::new(SHAPE_KEY, 1),
    Key::new("field", 1),
    Key::new("code", 1),
    Key::new("length", 1),
    Key::new("points", 1),
    Key::new("sketch", 1),
    Key::new("rows", 1),
    Key::new("columns", 1),
    Key::new("rank", 1),
    Key::new("content", 1),
    Key::new("twist", 2).with_form(|text| text.parse::<i64>().is_ok()),
    Key::new("generator", 2).with_form(|text| text.starts_with('[')),
];

/// The frozen keys, and after them those that a caller has told.
#[derive(Clone, Default)]
pub(super) struct Keys {
    told: Vec<Key>,
}

impl Keys {
    pub(super) fn new(told: &[Key]) -> Self {
        Keys { told: told.to_vec() }
    }

    fn all(&self) -> impl Iterator<Item = &Key> {
        FROZEN.iter().chain(&self.told)
    }

    pub(super) fn find(&self, name: &str) -> Option<Key> {
        self.all().find(|key| key.name.eq_ignore_ascii_case(name)).copied()
    }

    /// The greatest version that can be read.
    pub(super) fn newest_version(&self) -> u32 {
        self.all().map(|key| key.version).fold(1, u32::max)
    }
}
