//! Files as people really save them, the limits on their size, and safe writing.

#[allow(unreachable_pub, reason = "the fuzz targets use it as a library")]
#[path = "../fuzz/checks/mod.rs"]
mod checks;
#[cfg(target_os = "linux")]
mod limits;
#[path = "../support/mod.rs"]
mod support;
mod variants;
#[cfg(target_os = "linux")]
mod writing;

use std::fs;

#[test]
fn the_seeds_and_findings_of_fuzzing_pass() {
    type Check = fn(&[u8]);
    let targets: [(&str, Check); 17] = [
        ("grammar", checks::grammar),
        ("analysis", checks::analysis),
        ("conversion", checks::conversion),
        ("settings", checks::settings),
        ("decoding", checks::decoding),
        ("lines", checks::lines),
        ("penn", checks::penn),
        ("knp", checks::knp),
        ("cabocha", checks::cabocha),
        ("conllu", checks::conllu),
        ("dialects", checks::dialects),
        ("negra", checks::negra),
        ("malt", checks::malt),
        ("mecab", checks::mecab),
        ("quadruples", checks::quadruples),
        ("sheet", checks::sheet),
        ("wordnet", checks::wordnet),
    ];
    for (name, check) in targets {
        for seed in fs::read_dir(support::repository("tests/fuzz/seeds").join(name)).unwrap() {
            let path = seed.unwrap().path();
            println!("{}", path.display());
            check(&fs::read(path).unwrap());
        }
    }
}

/// Runs a line of shell in which `kakari` is the executable.
#[cfg(target_os = "linux")]
fn shell(scratch: &support::Scratch, line: &str) -> support::Run {
    let output = std::process::Command::new("bash")
        .args([
            "-c",
            &format!("kakari() {{ \"$0\" \"$@\"; }}; {line}"),
            support::EXECUTABLE,
        ])
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    support::Run {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
