//! A file is replaced whole or not at all.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::shell;
use crate::support::Scratch;

fn untidy(rules: usize) -> String {
    (0..rules).map(|n| format!("S->'word{n}'\n")).collect()
}

#[test]
fn links_and_permissions_survive() {
    let scratch = Scratch::new();
    scratch.write("real/g.kkr", untidy(1));
    fs::set_permissions(scratch.path("real/g.kkr"), Permissions::from_mode(0o640)).unwrap();
    symlink("real/g.kkr", scratch.path("link.kkr")).unwrap();
    scratch.run(&["fmt", "link.kkr"]).expect_status(0);
    assert!(scratch.path("link.kkr").is_symlink());
    assert_eq!(scratch.read("real/g.kkr"), "S -> 'word0'\n");
    assert_eq!(
        fs::metadata(scratch.path("real/g.kkr"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

/// Without its full-width space, this file in EUC-JP is valid UTF-8, in which `猫` is `ǭ`.
#[test]
fn a_file_is_not_saved_so_that_it_reads_as_another_encoding() {
    let scratch = Scratch::new();
    let old = b"S -> '\xc7\xad' |\xa1\xa1'\xc7\xad'\n";
    scratch.write("g.kkr", old);
    for command in [["fmt", "g.kkr"], ["check", "--fix"]] {
        let run = scratch.run(&command).expect_status(2);
        assert!(run.stderr.contains("another encoding"), "{}", run.stderr);
        assert_eq!(fs::read(scratch.path("g.kkr")).unwrap(), old);
    }
    let named = ["fmt", "g.kkr", "--encoding", "euc-jp"];
    scratch.run(&named).expect_status(0);
    assert_eq!(
        fs::read(scratch.path("g.kkr")).unwrap(),
        b"S -> '\xc7\xad' | '\xc7\xad'\n"
    );
}

/// A limit on file size fails a write part of the way through, as a full disk does.
#[test]
fn a_write_that_fails_leaves_the_old_file_and_no_other() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", untidy(1000));
    let run = shell(&scratch, "trap '' XFSZ; ulimit -f 4; kakari fmt g.kkr").expect_status(2);
    assert!(run.stderr.contains("cannot write g.kkr"), "{}", run.stderr);
    assert_eq!(scratch.read("g.kkr"), untidy(1000));
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_run_that_is_killed_while_writing_leaves_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", untidy(1000));
    let run = shell(&scratch, "ulimit -c 0 -f 4; kakari fmt g.kkr; kill -l $?");
    assert_eq!(run.stdout.trim(), "XFSZ");
    assert_eq!(scratch.read("g.kkr"), untidy(1000));
}

#[test]
fn results_that_cannot_be_printed_are_an_error() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", untidy(1));
    let run = shell(&scratch, "kakari parse g.kkr word0 > /dev/full").expect_status(2);
    assert!(
        run.stderr.contains("cannot write to standard output"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_verdict() {
    let scratch = Scratch::new();
    scratch
        .write("old.kkr", "S -> 'a'\nparse \"a\"\n")
        .write("new.kkr", "S->Nope\n");
    for command in [
        "check new.kkr -f short",
        "fmt --check new.kkr",
        "diff old.kkr new.kkr",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let arguments = Vec::from_iter(command.split(' '));
        let ended = scratch.command(&arguments).stdout(writer).output().unwrap();
        assert_eq!(
            (ended.status.code(), &ended.stderr[..]),
            (Some(1), &b""[..]),
            "{command}"
        );
    }
}
