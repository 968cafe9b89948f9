//! Lets the tests that need the public corpora show as ignored when `KAKARI_DATA` is not set.

fn main() {
    println!("cargo::rerun-if-env-changed=KAKARI_DATA");
    if std::env::var_os("KAKARI_DATA").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=kakari_data");
    }
}
