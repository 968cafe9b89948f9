//! The editor's names for files, and the paths that they stand for.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

/// How paths are written. It is an argument so that either can be tested on any system.
#[derive(Clone, Copy, PartialEq)]
enum System {
    Unix,
    Windows,
}

const SYSTEM: System = if cfg!(windows) {
    System::Windows
} else {
    System::Unix
};

/// The path of a `file:` URI.
pub(crate) fn file_path(uri: &Uri) -> Option<PathBuf> {
    path_on(SYSTEM, uri).map(PathBuf::from)
}

/// `None` for a relative path to no file.
pub(crate) fn of_path(path: &Path) -> Option<Uri> {
    match path.is_absolute() {
        true => uri_on(SYSTEM, &path.to_string_lossy()),
        false => uri_on(SYSTEM, &path.canonicalize().ok()?.to_string_lossy()),
    }
}

/// Where a buffer is taken to be. One without a file stands in `folder`, so that it can include the
/// files there.
pub(crate) fn buffer_path(uri: &Uri, folder: &Path) -> PathBuf {
    file_path(uri).unwrap_or_else(|| folder.join(uri.as_str().replace(['/', '\\', '.'], "_")))
}

/// Percent-encodes what a URI may not hold.
pub(crate) fn escape_forbidden(uri: &str) -> String {
    if uri.parse::<Uri>().is_ok() {
        return uri.to_owned();
    }
    escaped(uri, |index, byte| {
        let digits = uri.as_bytes().get(index + 1..index + 3);
        byte == b'%' && digits.is_some_and(|two| two.iter().all(u8::is_ascii_hexdigit))
            || b":@!$&'()*+,;=".contains(&byte)
    })
}

fn path_on(system: System, uri: &Uri) -> Option<String> {
    let path = uri.path().decode().to_string_lossy();
    if !uri.scheme().as_str().eq_ignore_ascii_case("file") || path.is_empty() {
        return None;
    }
    if system == System::Unix {
        return Some(path.into_owned());
    }
    let authority = uri.authority().map_or("", |authority| authority.as_str());
    let host = percent_decoded(authority)?;
    let is_local = host.is_empty() || host.eq_ignore_ascii_case("localhost");
    let whole = if is_local {
        path.into_owned()
    } else {
        format!("//{host}{path}")
    };
    let mut path = without_verbatim_prefix(&whole.replace('/', r"\"));
    // Editors disagree on a drive letter's case, and on the slashes before it.
    if let [letter, b':', ..] = path.trim_start_matches('\\').as_bytes()
        && letter.is_ascii_alphabetic()
    {
        path = path.trim_start_matches('\\').to_owned();
        path[..1].make_ascii_uppercase();
    }
    Some(path)
}

fn uri_on(system: System, path: &str) -> Option<Uri> {
    let path = match system {
        System::Unix => format!("//{path}"),
        System::Windows => match without_verbatim_prefix(path).replace('\\', "/") {
            share if share.starts_with("//") => share,
            on_drive => format!("///{on_drive}"),
        },
    };
    format!("file:{}", escaped(&path, |_, _| false))
        .parse()
        .ok()
}

/// Resolving a path on Windows gives `\\?\C:\…` or `\\?\UNC\server\share\…`, which editors do not open.
fn without_verbatim_prefix(path: &str) -> String {
    match path.strip_prefix(r"\\?\") {
        Some(rest) => {
            (rest.strip_prefix(r"UNC\")).map_or(rest.to_owned(), |share| format!(r"\\{share}"))
        }
        None => path.to_owned(),
    }
}

/// Percent-encodes all but the unreserved characters, slashes and the bytes that are `kept`.
fn escaped(text: &str, is_kept: impl Fn(usize, u8) -> bool) -> String {
    let mut escaped = String::new();
    for (index, byte) in text.bytes().enumerate() {
        if byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) || is_kept(index, byte) {
            escaped.push(char::from(byte));
        } else {
            write!(escaped, "%{byte:02X}").expect("a String takes any text");
        }
    }
    escaped
}

fn percent_decoded(text: &str) -> Option<String> {
    let as_path: Uri = format!("file:/{text}").parse().ok()?;
    Some(as_path.path().decode().to_string_lossy()[1..].to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(system: System, uri: &str) -> Option<String> {
        path_on(system, &escape_forbidden(uri).parse().unwrap())
    }

    fn uri(system: System, path: &str) -> String {
        uri_on(system, path).unwrap().as_str().to_owned()
    }

    #[test]
    fn paths_and_uris_convert_both_ways() {
        for (system, own_path, own_uri) in [
            (
                System::Unix,
                r"/a b/[1]\#%.kkr",
                "file:///a%20b/%5B1%5D%5C%23%25.kkr",
            ),
            (
                System::Windows,
                r"C:\a b\é.kkr",
                "file:///C%3A/a%20b/%C3%A9.kkr",
            ),
            (
                System::Windows,
                r"\\server\share\g.kkr",
                "file://server/share/g.kkr",
            ),
            (
                System::Windows,
                r"\\wsl$\Debian\g.kkr",
                "file://wsl%24/Debian/g.kkr",
            ),
        ] {
            assert_eq!(path(system, own_uri).as_deref(), Some(own_path));
            assert_eq!(uri(system, own_path), own_uri);
        }
    }

    #[test]
    fn every_spelling_of_a_windows_file_gives_one_path() {
        for spelling in [
            "file:///c%3A/g.kkr",
            "file:///C:/g.kkr",
            "file:/c:/g.kkr",
            "file://c:/g.kkr",
            "file://localhost/C:/g.kkr",
            r"file:///C:\g.kkr",
            "file://%3F/C:/g.kkr",
            "file:////%3F/C:/g.kkr",
        ] {
            assert_eq!(
                path(System::Windows, spelling).unwrap(),
                r"C:\g.kkr",
                "{spelling}"
            );
        }
        for spelling in ["file:////server/share", "file://%3F/UNC/server/share"] {
            assert_eq!(path(System::Windows, spelling).unwrap(), r"\\server\share");
        }
        assert_eq!(path(System::Windows, "untitled:Untitled-1"), None);
    }

    #[test]
    fn a_verbatim_path_gets_the_uri_of_the_plain_one() {
        assert_eq!(uri(System::Windows, r"\\?\C:\g.kkr"), "file:///C%3A/g.kkr");
        assert_eq!(
            uri(System::Windows, r"\\?\UNC\server\share\g.kkr"),
            "file://server/share/g.kkr"
        );
    }
}
