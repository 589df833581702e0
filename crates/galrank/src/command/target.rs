//! The file behind `--output`: the shell's `>`, but for an atomic replacement.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// How a name is written to. Finding that out changes nothing, and fails where writing would.
pub(super) enum Target {
    /// A file that this process has open already, a device or a pipe: it is written to as it is.
    Stream(Box<dyn FnOnce() -> io::Result<Box<dyn Write>>>),
    /// The file at the end of all links, and the new one that will take its place.
    Replace(PathBuf, NamedTempFile),
    /// A writable file in a folder that is not, which is overwritten once the content is complete.
    Overwrite(File),
}

impl Target {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let old = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        if let Some(stream) = old.as_ref().and_then(standard_stream) {
            return Ok(Target::Stream(Box::new(|| Ok(stream))));
        }
        let (end, is_descriptor) = follow(path)?;
        let writable = match &old {
            Some(old) if old.is_dir() => return Err(io::Error::other("this is a folder")),
            Some(old) if is_descriptor || !old.is_file() => {
                let path = path.to_owned();
                let append = old.is_file();
                let open = move || File::options().write(true).append(append).open(path);
                return Ok(Target::Stream(Box::new(|| Ok(Box::new(open()?)))));
            }
            Some(_) => Some(File::options().write(true).open(&end)?),
            None if !folder(&end).is_dir()
                || end.as_os_str().as_encoded_bytes().ends_with(b"/") =>
            {
                return Err(io::Error::other("its folder does not exist"));
            }
            None => None,
        };
        let mut builder = tempfile::Builder::new();
        match (
            builder.prefix(".galrank-").make_in(folder(&end), |path| File::create_new(path)),
            writable,
        ) {
            (Ok(new), _) => {
                if let Some(old) = old {
                    // Only root may give a file away, so this is worth no failure.
                    #[cfg(unix)]
                    let _ = {
                        use std::os::unix::fs::{MetadataExt, fchown};
                        fchown(new.as_file(), Some(old.uid()), Some(old.gid()))
                    };
                    new.as_file().set_permissions(old.permissions())?;
                }
                Ok(Target::Replace(end, new))
            }
            (Err(error), Some(file)) if error.kind() == ErrorKind::PermissionDenied => {
                Ok(Target::Overwrite(file))
            }
            (Err(error), _) => Err(io::Error::new(
                error.kind(),
                format!("cannot write in its folder: {}", error.kind()),
            )),
        }
    }

    pub(super) fn write(
        self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Target::Stream(open) => fill(&mut open()?),
            Target::Replace(path, mut new) => {
                fill(new.as_file_mut())?;
                new.as_file().sync_all()?;
                new.persist(path).map(drop).map_err(|failure| failure.error)
            }
            Target::Overwrite(mut file) => {
                let mut content = Vec::new();
                fill(&mut content)?;
                file.write_all(&content)?;
                file.set_len(content.len() as u64)?;
                file.sync_all()
            }
        }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The end of a chain of links, which need not exist, and whether it passes through the name of an
/// open descriptor. The system has refused a circle of links before.
fn follow(path: &Path) -> io::Result<(PathBuf, bool)> {
    let mut path = path.to_owned();
    loop {
        let descriptors = |folder: PathBuf| {
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
        };
        let is_descriptor = fs::canonicalize(folder(&path)).is_ok_and(descriptors);
        if is_descriptor || !path.is_symlink() {
            return Ok((path, is_descriptor));
        }
        path = folder(&path).join(fs::read_link(&path)?);
    }
}

/// Whether two names lead to one file, which need not exist yet.
pub(super) fn same_file(a: &Path, b: &Path) -> bool {
    let real = |path: &Path| {
        let missing = fs::metadata(path).is_err_and(|error| error.kind() == ErrorKind::NotFound);
        let end = (missing || path.exists()).then(|| follow(path).ok())??.0;
        Some(fs::canonicalize(folder(&end)).ok()?.join(end.file_name()?))
    };
    real(a).is_some_and(|a| real(b) == Some(a))
}

/// Standard output or standard error, if it is this file.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<Box<dyn Write>> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let same = |stream: &File| {
        stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()))
    };
    Some(Box::new(streams.into_iter().flatten().map(File::from).find(same)?))
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<Box<dyn Write>> {
    None
}
