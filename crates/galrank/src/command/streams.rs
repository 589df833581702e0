//! Where input comes from, and where results, reports and progress go.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::{Field, Matrix, Word};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use field_core::Warning;
use field_core::files::{Document, Format, Integers};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::target::{Target, same_file};
use crate::error::At;
use crate::kinds::each;
use crate::{Error, Result, read_document};

/// A file that has been read, with the name by which messages call it.
pub(super) struct Input {
    pub(super) name: String,
    pub(super) document: Document,
}

impl Input {
    /// Reads a file, or standard input if there is none or it is `-`.
    pub(super) fn read(path: Option<&Path>) -> Result<Self> {
        let (name, source) = open(path)?;
        Ok(Input { document: read_document(source).at(&name)?, name })
    }

    /// Reads each matrix of a file that has several.
    pub(super) fn read_several(path: &Path) -> Result<Vec<Self>> {
        let (name, source) = open(Some(path))?;
        let documents = Document::read_several(source).at(&name)?;
        let input = |(document, i)| Input { name: format!("{name}: matrix {i}"), document };
        Ok(documents.into_iter().zip(1..).map(input).collect())
    }

    pub(super) fn with_integers(self, integers: Option<Integers>) -> Self {
        let Some(integers) = integers else { return self };
        Input { document: self.document.with_integers(integers), ..self }
    }

    pub(super) fn warn(&self, field: &Field) {
        for warning in field.warnings(&self.document) {
            let flags = match warning {
                Warning::CodedElements { .. } => " with --integers digits or --integers residues",
                _ => "",
            };
            warn(format_args!("{}: {warning}{flags}", self.name));
        }
    }

    /// Whether the file names its field by the order alone, and that fits this one.
    pub(super) fn admits(&self, field: &Field) -> bool {
        each!(Field, field, |galois| self.document.admits(galois.field()))
    }

    /// The text of a header, and its place.
    pub(super) fn header(&self, key: &str) -> Option<(&str, String)> {
        self.document
            .header(key)
            .map(|header| (header.text(), format!("{}: line {}", self.name, header.line())))
    }

    /// Refuses a file that says it holds one of these things.
    pub(super) fn refuse_content(&self, kinds: &[&str]) -> Result<()> {
        match self.header("content") {
            Some((kind, place)) if kinds.contains(&kind) => {
                Err(format!("this command does not take a {kind}")).at(place)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn matrix(&self, field: &Field) -> Result<Matrix> {
        Matrix::read(field, &self.document).at(&self.name)
    }

    /// The rank of [`Input::matrix`], which a sparse file need not build.
    pub(super) fn rank(&self, field: &Field) -> Result<usize> {
        each!(Field, field, |galois| self.document.rank(galois.field())).at(&self.name)
    }

    pub(super) fn word(&self, field: &Field) -> Result<Word> {
        Word::read(field, &self.document).at(&self.name)
    }
}

/// The name by which messages call a file, and its bytes. No path, or `-`, means standard input.
pub(super) fn open(path: Option<&Path>) -> Result<(String, Box<dyn Read>)> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(("standard input".to_owned(), Box::new(io::stdin().lock())));
    };
    let file = File::open(path).map_err(Error::io(path.display()))?;
    let limit = field_core::limits::FILE_BYTES;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit as u64) {
        return Err(format!("its size is beyond the limit of {limit} bytes")).at(path.display());
    }
    Ok((path.display().to_string(), Box::new(file)))
}

#[derive(Args, Default)]
pub(super) struct Destination {
    /// Write to this file, which is replaced only once it is complete [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    pub(super) fn new(output: Option<PathBuf>) -> Self {
        Destination { output }
    }

    pub(super) fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let fill = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, out);
            content(&mut out).and_then(|()| out.flush())
        };
        match self.output.as_deref().filter(|path| *path != Path::new("-")) {
            None => fill(&mut io::stdout().lock()).map_err(Error::io("standard output")),
            Some(path) => Target::of(path)
                .and_then(|target| target.write(fill))
                .map_err(Error::io(path.display())),
        }
    }

    pub(super) fn print(&self, text: impl Display) -> Result<()> {
        self.write(|out| writeln!(out, "{text}"))
    }

    /// Whether this is the same file as one that exists.
    pub(super) fn is(&self, path: &Path) -> bool {
        self.output.as_deref().is_some_and(|output| same_file(output, path))
    }

    /// Fails now where writing would fail after a long computation.
    pub(super) fn check(&self) -> Result<()> {
        match self.output.as_deref().filter(|path| *path != Path::new("-")) {
            Some(path) => Target::of(path).map(drop).map_err(Error::io(path.display())),
            None => Ok(()),
        }
    }
}

/// Where and how a matrix is written.
#[derive(Args)]
pub(super) struct Output {
    /// The format of the result; each can be read again
    #[arg(long, default_value = "plain", ignore_case = true, value_parser = formats())]
    format: Format,
    #[command(flatten)]
    pub(super) destination: Destination,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["plain", "json", "sage", "pari", "latex"])
        .try_map(|name| name.parse())
}

impl Output {
    pub(super) fn write(&self, matrix: &Matrix, headers: &[(&str, String)]) -> Result<()> {
        self.destination.write(|out| matrix.write(out, headers, self.format))
    }

    pub(super) fn write_word(&self, word: &Word, headers: &[(&str, String)]) -> Result<()> {
        self.destination.write(|out| word.write(out, headers, self.format))
    }
}

/// A line on standard error. That nobody listens is no failure.
pub(super) fn report(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(super) fn warn(doubt: impl Display) {
    report(format_args!("galrank: warning: {doubt}"));
}

/// Progress on a terminal, which goes when it is dropped: a bar over `steps`, or a spinner.
pub(super) fn progress(what: &'static str, steps: Option<u64>) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match steps {
        Some(steps) => (ProgressBar::new(steps), "{msg} {wide_bar} {pos}/{len}, {eta} left"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg}, {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    let bar = bar.with_style(style).with_message(what).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}
