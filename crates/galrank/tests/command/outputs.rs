//! `--output` is the shell's `>`, but for the atomic replacement. All names lie in a scratch folder.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use crate::{GALRANK, fails, ok, read, text};

const ENCODE: [&str; 8] =
    ["encode", "--random", "--seed", "1", "--field", "GF(4)", "--code", "rm:0"];

#[test]
fn a_name_of_standard_output_adds_to_the_log() {
    let folder = tempfile::tempdir().unwrap();
    let word = ok(&ENCODE, "");
    let log = folder.path().join("log");
    let link = folder.path().join("link");
    fs::write(&log, "before\n").unwrap();
    symlink(&log, &link).unwrap();
    for _ in 0..2 {
        let out = File::options().append(true).open(&log).unwrap();
        assert!(
            Command::new(GALRANK)
                .args(ENCODE)
                .arg("-o")
                .arg(&link)
                .stdout(out)
                .status()
                .unwrap()
                .success()
        );
    }
    assert!(read(&log) == format!("before\n{word}{word}") && link.is_symlink());
}

#[test]
fn links_are_followed_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, file, circle] =
        ["first", "second", "file", "circle"].map(|name| folder.path().join(name));
    for (to, link) in [("second", &first), ("file", &second), ("circle", &circle)] {
        symlink(to, link).unwrap();
    }
    for _ in 0..2 {
        ok(&[&ENCODE[..], &["-o", text(&first)]].concat(), "");
        assert!(first.is_symlink() && second.is_symlink() && read(&file) == ok(&ENCODE, ""));
    }
    fails(2, &[&ENCODE[..], &["-o", text(&circle)]].concat(), "", "symbolic links");
}

#[test]
fn permissions_are_obeyed_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    let [program, open, shut] = ["galrank", "open", "shut"].map(|name| folder.path().join(name));
    let mode = |path: &Path, mode| fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
    // Another process copies it: a handle for writing here would leak into other tests' children.
    assert!(Command::new("cp").arg(GALRANK).arg(&program).status().unwrap().success());
    for (place, file_mode, folder_mode) in [(&open, 0o444, 0o777), (&shut, 0o666, 0o555)] {
        fs::create_dir(place).unwrap();
        fs::write(place.join("file"), "precious ".repeat(99)).unwrap();
        mode(&place.join("file"), file_mode);
        mode(place, folder_mode);
    }
    mode(folder.path(), 0o755);
    let status = |arguments: &[&str], output: &Path| {
        let mut command = Command::new(&program);
        // Permissions do not hold root back.
        if folder.path().metadata().unwrap().uid() == 0 {
            command.uid(65534).gid(65534);
        }
        command.args(arguments).arg("-o").arg(output).output().unwrap().status.code()
    };
    let endless = ["simulate", "--field", "GF(16)", "--code", "rm:1", "--trials", "1000000000000"];
    assert_eq!(status(&ENCODE, &open.join("file")), Some(2));
    assert!(read(open.join("file")).starts_with("precious"));
    assert_eq!(status(&endless, &shut.join("new")), Some(2));
    assert_eq!(status(&ENCODE, &shut.join("file")), Some(0));
    assert_eq!(read(shut.join("file")), ok(&ENCODE, ""));
    mode(&shut, 0o755);
}
