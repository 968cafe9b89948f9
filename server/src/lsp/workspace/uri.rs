//! The editor's names for files, and the paths that they stand for.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

/// The path of a `file:` URI.
pub(crate) fn file_path(uri: &Uri) -> Option<PathBuf> {
    let is_file = uri.scheme().as_str().eq_ignore_ascii_case("file");
    Some(uri.to_file_path().filter(|_| is_file)?.into_owned())
}

/// Where a buffer is taken to be. One without a file stands in `folder`, so that it can include the
/// files there.
pub(crate) fn buffer_path(uri: &Uri, folder: &Path) -> PathBuf {
    file_path(uri).unwrap_or_else(|| folder.join(uri.as_str().replace(['/', '\\', '.'], "_")))
}

/// Percent-encodes what a URI may not hold. Some editors send paths as they are.
pub(crate) fn escape_forbidden(uri: &str) -> String {
    if uri.parse::<Uri>().is_ok() {
        return uri.to_owned();
    }
    let mut escaped = String::new();
    for (index, byte) in uri.bytes().enumerate() {
        let digits = uri.as_bytes().get(index + 1..index + 3);
        let is_escape =
            byte == b'%' && digits.is_some_and(|two| two.iter().all(u8::is_ascii_hexdigit));
        if is_escape || byte.is_ascii_alphanumeric() || b"-._~:/@!$&'()*+,;=".contains(&byte) {
            escaped.push(char::from(byte));
        } else {
            write!(escaped, "%{byte:02X}").expect("a String takes any text");
        }
    }
    escaped
}
