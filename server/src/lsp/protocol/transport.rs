//! Carries messages between standard input and output and the tower-lsp service.
//!
//! tower-lsp's own loop ends at the first message that it cannot read, and with the first handler
//! that panics. This one answers both with an error and goes on.

use std::io;
use std::sync::mpsc;
use std::time::Duration;

use futures::{SinkExt, StreamExt};
use serde::Serialize;
use serde_json::json;
use tokio::task::JoinSet;
use tower_lsp_server::jsonrpc::{ErrorCode, Request, Response};
use tower_lsp_server::ls_types::MessageType;
use tower_lsp_server::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::framing::{Frame, Frames, write_frame};
use super::message::{Message, error};
use crate::lsp::task::caught;

/// How long the answers that are under way may delay the end.
const LAST_ANSWERS: Duration = Duration::from_secs(1);
const QUEUED_MESSAGES: usize = 64;

/// How the conversation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    AfterShutdown,
    Abrupt,
}

/// Serves until `exit`, the end of the input, a failed write, or `editor_gone`.
pub(crate) async fn serve<S: LanguageServer>(
    mut service: LspService<S>,
    socket: ClientSocket,
    editor_gone: impl Future<Output = ()>,
) -> Ending {
    let mut incoming = read_in_background();
    let (outgoing, mut written) = write_in_background();
    let (calls_to_editor, mut answers_from_editor) = socket.split();
    let to_editor = outgoing.clone();
    let forwarding = tokio::spawn(calls_to_editor.for_each(move |call| {
        to_editor.send(&call);
        async {}
    }));

    let mut ending = Ending::Abrupt;
    let mut under_way = JoinSet::new();
    let converse = async {
        while let Some(message) = incoming.recv().await {
            while under_way.try_join_next().is_some() {}
            match message {
                Message::Call(call) if call.method() == "exit" => break,
                Message::Call(call) => {
                    if call.method() == "shutdown" {
                        ending = Ending::AfterShutdown;
                        finish(&mut under_way).await;
                    }
                    // Polling each handler once before the next message is read keeps edits, and
                    // the snapshots that requests take, in the editor's order.
                    let mut handler = Box::pin(handle(&mut service, call, outgoing.clone()));
                    if futures::poll!(&mut handler).is_pending() {
                        under_way.spawn(handler);
                    }
                }
                Message::Answer(answer) => drop(answers_from_editor.send(answer).await),
                Message::Malformed(reply) => outgoing.send(&reply),
                Message::Ignored(message) => outgoing.send(
                    &Request::build("window/logMessage")
                        .params(json!({"type": MessageType::ERROR, "message": message}))
                        .finish(),
                ),
            }
        }
        finish(&mut under_way).await;
    };
    tokio::select! {
        () = converse => {}
        () = editor_gone => return ending,
        _ = &mut written => return ending,
    }
    under_way.shutdown().await;
    forwarding.abort();
    drop(outgoing);
    tokio::time::timeout(LAST_ANSWERS, written).await.ok();
    ending
}

/// Runs one handler and sends its reply, which is an error if it panics.
fn handle<S: LanguageServer>(
    service: &mut LspService<S>,
    call: Request,
    outgoing: Outgoing,
) -> impl Future<Output = ()> + use<S> {
    let reply = reply_or_error(service, call);
    async move {
        if let Some(reply) = reply.await {
            outgoing.send(&reply);
        }
    }
}

fn reply_or_error<S: LanguageServer>(
    service: &mut LspService<S>,
    call: Request,
) -> impl Future<Output = Option<Response>> + use<S> {
    let (id, method) = (call.id().cloned(), call.method().to_owned());
    let handler = caught(service.call(call));
    async move {
        let fault = match handler.await {
            Some(Ok(Some(reply))) => return Some(reply),
            // tower-lsp leaves an unknown `$/` request unanswered.
            Some(_) => error(
                ErrorCode::MethodNotFound,
                format!("{method} is not supported"),
            ),
            None => error(
                ErrorCode::InternalError,
                format!("{method} failed on a bug in Kakari; the server's log has the details"),
            ),
        };
        Some(Response::from_error(id?, fault))
    }
}

async fn finish(under_way: &mut JoinSet<()>) {
    let all = async { while under_way.join_next().await.is_some() {} };
    tokio::time::timeout(LAST_ANSWERS, all).await.ok();
}

/// A plain thread, because a read of standard input cannot be cancelled and would hold up the
/// runtime's shutdown.
fn read_in_background() -> tokio::sync::mpsc::Receiver<Message> {
    let (sender, receiver) = tokio::sync::mpsc::channel(QUEUED_MESSAGES);
    std::thread::spawn(move || {
        Frames::new(io::stdin().lock()).try_for_each(|frame| {
            let message = match frame {
                Frame::Body(body) => Message::read(&body),
                Frame::Malformed(cause) => Message::unreadable(cause),
            };
            sender.blocking_send(message).ok()
        })
    });
    receiver
}

/// The queue to standard output. It is unbounded, so an editor that writes a long burst before it
/// reads cannot deadlock with the server.
#[derive(Clone)]
struct Outgoing(mpsc::Sender<Vec<u8>>);

impl Outgoing {
    fn send(&self, message: &impl Serialize) {
        let body = serde_json::to_vec(message).expect("JSON-RPC messages are JSON");
        // If the writer has failed, `serve` is about to return.
        self.0.send(body).ok();
    }
}

/// The receiver wakes when a write fails, or when every `Outgoing` is dropped and all is written.
fn write_in_background() -> (Outgoing, tokio::sync::oneshot::Receiver<io::Result<()>>) {
    let (sender, bodies) = mpsc::channel::<Vec<u8>>();
    let (done, written) = tokio::sync::oneshot::channel();
    std::thread::spawn(move || {
        let mut output = io::stdout().lock();
        done.send(
            bodies
                .iter()
                .try_for_each(|body| write_frame(&mut output, &body)),
        )
    });
    (Outgoing(sender), written)
}

#[cfg(test)]
mod tests {
    use tower_lsp_server::jsonrpc::Result;
    use tower_lsp_server::ls_types::{InitializeParams, InitializeResult};

    use super::*;

    struct Faulty;

    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Faulty {
        async fn panic(&self) -> Result<()> {
            panic!("on purpose")
        }

        async fn panic_in_background(&self) -> Result<()> {
            crate::lsp::task::in_background(|_| panic!("on purpose")).await
        }
    }

    #[tokio::test]
    async fn a_panic_fails_its_own_request_only() {
        let (mut service, _socket) = LspService::build(|_| Faulty)
            .custom_method("panic", Faulty::panic)
            .custom_method("panicInBackground", Faulty::panic_in_background)
            .finish();
        let initialize = Request::build("initialize").params(json!({"capabilities": {}}));
        reply_or_error(&mut service, initialize.id(1).finish()).await;

        for (id, method) in [(2, "panic"), (3, "panicInBackground")] {
            let call = Request::build(method).id(id).finish();
            let reply = reply_or_error(&mut service, call).await.unwrap();
            assert_eq!(reply.error().unwrap().code, ErrorCode::InternalError);
        }
        let shutdown = Request::build("shutdown").id(4).finish();
        assert!(
            reply_or_error(&mut service, shutdown)
                .await
                .unwrap()
                .is_ok()
        );
    }
}
