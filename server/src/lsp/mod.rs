//! `kakari lsp`: the language server, a thin face of `kakari_analysis`.
//!
//! Each message that changes something makes a new [`workspace::Snapshot`]. A request is answered
//! from the snapshot that it arrived at; [`findings`] follows the newest.

mod abilities;
mod capabilities;
mod findings;
mod protocol;
mod requests;
mod server;
mod settings;
mod task;
mod workspace;

use std::sync::Arc;

use anyhow::Context;
use tokio::sync::Notify;
use tower_lsp_server::LspService;

use self::protocol::Ending;
use self::server::Server;
use crate::cli::{Common, Outcome, STACK_BYTES};

/// Further requests wait for one of these threads.
const ANALYSIS_THREADS: usize = 8;
const NO_THREADS: &str = "cannot start the language server's threads";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Talk over standard input and output, which is also the default
    #[arg(long)]
    stdio: bool,
    /// Ignored: some editors add it, and the protocol's first message says the same
    #[arg(long = "clientProcessId", value_name = "ID", hide = true)]
    client_process_id: Option<u32>,
}

pub(crate) fn run(_: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(2)
        .max_blocking_threads(ANALYSIS_THREADS)
        .thread_stack_size(STACK_BYTES)
        .enable_time()
        .build()
        .context(NO_THREADS)?;
    // In the global pool, a hover's parallel work would queue behind the check of all examples.
    let example_threads = rayon::ThreadPoolBuilder::new()
        .num_threads(rayon::current_num_threads())
        .stack_size(STACK_BYTES)
        .build()
        .context(NO_THREADS)?;
    let editor_gone = Arc::new(Notify::new());
    let (service, socket) = LspService::build(|client| {
        Server::new(
            client,
            common.encoding,
            editor_gone.clone(),
            example_threads,
        )
    })
    .custom_method("kakari/preview", Server::preview)
    .custom_method("kakari/draw", Server::draw)
    .custom_method("kakari/isGrammar", Server::is_grammar)
    .finish();
    let ending = runtime.block_on(protocol::serve(service, socket, editor_gone.notified()));
    runtime.shutdown_background();
    // The protocol asks for status 1 unless `shutdown` came first.
    Ok(Outcome::findings_if(ending == Ending::Abrupt))
}
