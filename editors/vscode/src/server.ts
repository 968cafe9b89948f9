/** Starts, stops and configures the language server. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type ClientCapabilities,
  type FeatureState,
  type StaticFeature,
} from "vscode-languageclient/node";
import { findExecutable } from "./executable";
import { indentAsTyped } from "./indentation";

export const LANGUAGE = "kakari";
export const SHOW_REFERENCES = "kakari.showReferences";

export class Server {
  private readonly log = vscode.window.createOutputChannel("Kakari", { log: true });
  private starting: Promise<LanguageClient | string> | undefined;
  private reportedProblem: string | undefined;

  constructor(private readonly extensionPath: string) {}

  /** The running client, started if need be; `undefined` if the server cannot run. */
  async client(): Promise<LanguageClient | undefined> {
    const outcome = await this.start();
    return typeof outcome === "string" ? undefined : outcome;
  }

  /** Starts the server, and tells the user once if it cannot run. */
  async require(): Promise<void> {
    const outcome = await this.start();
    if (typeof outcome === "string" && outcome !== this.reportedProblem) {
      this.reportedProblem = outcome;
      void this.offerHelp(outcome);
    }
  }

  async restart(): Promise<void> {
    const stopped = this.stop();
    this.starting = stopped.then(() => this.launch());
    this.reportedProblem = undefined;
    await this.require();
  }

  /** The workspace's own server may now run. */
  async trustGranted(): Promise<void> {
    if (this.starting) {
      await this.restart();
    }
  }

  async settingsChanged(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (!this.starting || !change.affectsConfiguration("kakari")) {
      return;
    }
    if (change.affectsConfiguration("kakari.server.path")) {
      await this.restart();
    } else {
      const client = await this.client();
      await client?.sendNotification(DidChangeConfigurationNotification.type, { settings: { kakari: settings() } });
    }
  }

  async dispose(): Promise<void> {
    await this.stop();
    this.log.dispose();
  }

  private start(): Promise<LanguageClient | string> {
    return (this.starting ??= this.launch());
  }

  private async stop(): Promise<void> {
    const outcome = await this.starting;
    if (typeof outcome === "object") {
      await outcome.dispose().catch((error: unknown) => {
        this.log.warn(`The server did not stop cleanly: ${String(error)}`);
      });
    }
  }

  /** Resolves to the client, or to the reason why there is none. */
  private async launch(): Promise<LanguageClient | string> {
    const search = findExecutable(this.extensionPath);
    if ("problem" in search) {
      return search.problem;
    }
    this.log.info(`Starting ${search.found}`);
    const client = new LanguageClient(
      "kakari",
      "Kakari",
      { command: search.found, args: ["lsp"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: LANGUAGE })),
        initializationOptions: settings,
        middleware: { provideOnTypeFormattingEdits: indentAsTyped },
        outputChannel: this.log,
      },
    );
    client.registerFeature(clientCommands);
    try {
      await client.start();
      return client;
    } catch (error) {
      return `${search.found} did not start as a language server: ${String(error)}`;
    }
  }

  private async offerHelp(problem: string): Promise<void> {
    const choice = await vscode.window.showErrorMessage(problem, "Open Setting", "Try Again");
    if (choice === "Open Setting") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "kakari.server.path");
    } else if (choice === "Try Again") {
      await this.restart();
    }
  }
}

function settings(): object {
  const configuration = vscode.workspace.getConfiguration("kakari");
  return {
    // The server sees a .cfg file only once it has been given this language (see cfg.ts).
    cfg: "always",
    inlayHints: configuration.get<object>("inlayHints"),
    codeLens: configuration.get<boolean>("codeLens"),
  };
}

/** Tells the server which commands its code lenses may use. */
const clientCommands: StaticFeature = {
  fillClientCapabilities(capabilities: ClientCapabilities): void {
    capabilities.experimental = { commands: [SHOW_REFERENCES] };
  },
  getState: (): FeatureState => ({ kind: "static" }),
  initialize: (): void => undefined,
  clear: (): void => undefined,
};
