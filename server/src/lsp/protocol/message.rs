//! Reads one JSON-RPC message, or says what is wrong with it.

use serde::Deserialize;
use serde_json::Value;
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp_server::ls_types::notification::{self, Notification};

use crate::lsp::workspace::uri;

/// A message from the editor.
pub(super) enum Message {
    /// A request or a notification.
    Call(Request),
    /// The answer to a request of the server's.
    Answer(Response),
    /// Not understood: this error is the reply.
    Malformed(Response),
    /// A notification that was not understood. It cannot be replied to, so this is logged.
    Ignored(String),
}

impl Message {
    pub(super) fn read(body: &[u8]) -> Self {
        let parsed = serde_json::from_slice(body)
            .or_else(|error| serde_json::from_slice(&mend_surrogates(body)).map_err(|_| error));
        let mut value: Value = match parsed {
            Ok(value) => value,
            Err(error) => return Self::unreadable(format!("the message is not JSON: {error}")),
        };
        if value.get("method").is_none()
            && let Ok(answer) = Response::deserialize(&value)
        {
            return Self::Answer(answer);
        }
        if let Some(params) = value.get_mut("params") {
            mend_uris(params);
        }
        let id = value.get("id").and_then(|id| Id::deserialize(id).ok());
        let invalid = |cause: String| {
            let error = error(ErrorCode::InvalidRequest, cause);
            Self::Malformed(Response::from_error(id.unwrap_or_default(), error))
        };
        if value.get("method").is_none() {
            return invalid("a message must be an object with a method".to_owned());
        }
        // Some editors send empty parameters, which tower-lsp would refuse.
        if value["method"] == "shutdown" {
            value["params"] = Value::Null;
        }
        match serde_json::from_value::<Request>(value) {
            Ok(call) => match notification_fault(&call) {
                Some(fault) => Self::Ignored(format!("{} was ignored: {fault}", call.method())),
                None => Self::Call(call),
            },
            Err(cause) => invalid(format!("the message is not a JSON-RPC request: {cause}")),
        }
    }

    pub(super) fn unreadable(cause: String) -> Self {
        let error = error(ErrorCode::ParseError, cause);
        Self::Malformed(Response::from_error(Id::Null, error))
    }
}

/// An error reply that names its cause.
pub(crate) fn error(code: ErrorCode, message: String) -> Error {
    Error {
        message: message.into(),
        ..Error::new(code)
    }
}

/// Some editors send paths as they are, where the protocol's types take only well-formed URIs.
fn mend_uris(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(mend_uris),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), &mut *field) {
                    ("rootUri", Value::String(root)) if root.is_empty() => *field = Value::Null,
                    ("uri" | "rootUri", Value::String(uri)) => *uri = uri::escape_forbidden(uri),
                    _ => mend_uris(field),
                }
            }
        }
        _ => {}
    }
}

/// tower-lsp drops a notification with wrong parameters without a word, which would leave the user
/// wondering why findings no longer follow the text.
fn notification_fault(call: &Request) -> Option<serde_json::Error> {
    fn fault<N: Notification>(call: &Request) -> Option<serde_json::Error> {
        let params = (call.method() == N::METHOD).then(|| call.params().unwrap_or(&Value::Null))?;
        N::Params::deserialize(params).err()
    }
    if call.id().is_some() {
        return None;
    }
    fault::<notification::DidOpenTextDocument>(call)
        .or_else(|| fault::<notification::DidChangeTextDocument>(call))
        .or_else(|| fault::<notification::DidCloseTextDocument>(call))
}

/// An editor's buffer may hold half of a surrogate pair, which a Rust string cannot. U+FFFD has the
/// same length in UTF-16, so the positions of later edits stay right.
fn mend_surrogates(json: &[u8]) -> Vec<u8> {
    const ESCAPE: usize = r"\ud800".len();
    let unit_at = |at: usize| {
        let digits = json.get(at..at + ESCAPE)?.strip_prefix(br"\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut mended = json.to_vec();
    let mut at = 0;
    while at < json.len() {
        at += match (unit_at(at), unit_at(at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => {
                mended[at..at + ESCAPE].copy_from_slice(br"\ufffd");
                ESCAPE
            }
            _ if json[at] == b'\\' => 2,
            _ => 1,
        };
    }
    mended
}
