/** The panel beside the grammar, which follows the sentence under the cursor. */

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient, WorkspaceEdit } from "vscode-languageclient/node";
import type { Decision, Drawn, Location, MessageFromPage, MessageToPage, Preview } from "./protocol";
import { LANGUAGE, type Server } from "./server";

const TYPING_PAUSE_MS = 80;
/** A whole preview that comes within this time of the best reading is shown in its stead. */
const FLICKER_MS = 40;
const NO_SENTENCE = "Put the cursor on a parse, reject or gold statement to see its readings.";
const NO_SERVER = "The Kakari server is not running. Run “Kakari: Restart Server” to try again.";

interface Place {
  document: vscode.TextDocument;
  offset: number;
}

export class PreviewPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly subscriptions: vscode.Disposable[];
  private editor: vscode.TextEditor;
  /** Where the shown sentence starts. It stays on show, and live, while the cursor is among the rules. */
  private shown: Place | undefined;
  /** What the page shows, and the version of the document that it is for. */
  private latest: { preview: Preview; version: number } | undefined;
  /** Those of all sentences, oldest first. */
  private decisions: Decision[] = [];
  /** Whether the page is to put the focus on the first choice as soon as it is ready. */
  private isChoosing = false;
  /** Whether every drawn node has its features and function. */
  private showsFeatures = false;
  private isPageReady = false;
  private timer: NodeJS.Timeout | undefined;
  private request: vscode.CancellationTokenSource | undefined;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    editor: vscode.TextEditor,
    onClosed: () => void,
  ) {
    this.editor = editor;
    this.panel = vscode.window.createWebviewPanel(
      "kakari.preview",
      "Readings",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: ["dist", "media"].map((name) => vscode.Uri.joinPath(extension, name)) },
    );
    this.subscriptions = [
      this.panel.webview.onDidReceiveMessage((message: MessageFromPage) => {
        this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(`Kakari: ${String(error)}`));
      }),
      vscode.window.onDidChangeActiveTextEditor((active) => {
        this.follow(active);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        this.follow(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument((change) => {
        this.trackEdit(change);
      }),
      // The server publishes findings anew when an included file changes on disk.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.shown?.document.uri.toString())) {
          this.refreshSoon();
        }
      }),
      this.panel.onDidDispose(() => {
        this.cancel();
        vscode.Disposable.from(...this.subscriptions).dispose();
        onClosed();
      }),
    ];
    this.panel.webview.html = page(this.panel.webview, extension);
  }

  bringForward(): void {
    this.panel.reveal(undefined, true);
  }

  /** Gives the keyboard to the doubtful attachments. */
  choose(): void {
    this.isChoosing = true;
    this.refreshSoon(0);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async receive(message: MessageFromPage): Promise<void> {
    switch (message.type) {
      case "reveal":
        return this.reveal(message.location);
      case "keep":
        return this.keep(message.rank);
      case "draw": {
        const drawn = await (await this.server.client())?.sendRequest<Drawn>("kakari/draw", message.request);
        if (drawn) {
          this.post({ type: "drawn", id: message.id, drawn });
        }
        return;
      }
      case "decide":
        this.decisions.push(message.decision);
        break;
      case "undo":
        this.decisions = this.decisions.filter((_, index) => !message.indexes.includes(index));
        break;
      case "toggleFeatures":
        this.showsFeatures = !this.showsFeatures;
        break;
      case "ready":
        [this.latest, this.isPageReady] = [undefined, true];
    }
    this.refreshSoon(0);
  }

  private post(message: MessageToPage): void {
    void this.panel.webview.postMessage(message);
  }

  /** Ends the sentence's decisions, and leaves the cursor on its new gold tree. */
  private async keep(rank: number | null): Promise<void> {
    const [client, latest, document] = [await this.server.client(), this.latest, this.shown?.document];
    const edit = latest?.preview.readings.find((reading) => reading.rank === rank)?.keep;
    if (!client || !edit || document?.version !== latest.version) {
      throw new Error("the grammar has changed since this reading was shown. Try again.");
    }
    if (await vscode.workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(edit as WorkspaceEdit))) {
      const { sentence, location } = latest.preview;
      this.decisions = this.decisions.filter((decision) => decision.sentence !== sentence);
      const start = { line: location.range.end.line + 1, character: 0 };
      await this.reveal({ uri: location.uri, range: { start, end: start } });
    }
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (editor?.document.languageId === LANGUAGE) {
      this.editor = editor;
      this.refreshSoon();
    }
  }

  private trackEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document === this.shown?.document) {
      for (const { rangeOffset, rangeLength, text } of contentChanges) {
        if (rangeOffset <= this.shown.offset) {
          this.shown.offset += text.length - Math.min(rangeLength, this.shown.offset - rangeOffset);
        }
      }
    }
    if (document.languageId === LANGUAGE) {
      this.refreshSoon();
    }
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
    this.request?.dispose();
    this.request = undefined;
  }

  private refreshSoon(delay = TYPING_PAUSE_MS): void {
    this.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    this.timer = setTimeout(() => {
      // A hidden page is rebuilt when it returns, and then says that it is ready.
      if (this.panel.visible) {
        this.refresh(token).catch((error: unknown) => {
          this.showNotice(`No preview: ${String(error)}`, token);
        });
      }
    }, delay);
  }

  /** Asks for the best reading, and then for all the rest. */
  private async refresh(token: vscode.CancellationToken): Promise<void> {
    const client = await this.server.client();
    if (!client) {
      this.showNotice(NO_SERVER, token);
      return;
    }
    const { document, selection } = this.editor;
    const asked = { decisions: this.decisions, features: this.showsFeatures };
    for (const place of [{ document, offset: document.offsetAt(selection.active) }, this.shown]) {
      if (!place || place.document.isClosed) {
        continue;
      }
      const first = await requestPreview(client, place, asked, true, token);
      if (token.isCancellationRequested) {
        return;
      }
      if (first) {
        const start = client.protocol2CodeConverter.asPosition(first.location.range.start);
        this.shown = { document: place.document, offset: place.document.offsetAt(start) };
        const early = setTimeout(() => {
          // Until the rest has come, what is on show says more about the same reading.
          if (!this.latest || gist(this.latest.preview) !== gist(first)) {
            this.show(first, place, token);
          }
        }, FLICKER_MS);
        try {
          const whole = first.complete ? first : await requestPreview(client, place, asked, false, token);
          this.show(whole ?? first, place, token);
        } finally {
          clearTimeout(early);
        }
        return;
      }
    }
    this.showNotice(NO_SENTENCE, token);
  }

  private show(preview: Preview, { document }: Place, token: vscode.CancellationToken): void {
    if (!token.isCancellationRequested) {
      this.latest = { preview, version: document.version };
      this.post({ type: "preview", preview, showsFeatures: this.showsFeatures });
      if (this.isChoosing && this.isPageReady && preview.complete) {
        this.isChoosing = false;
        this.panel.reveal(undefined, false);
        this.post({ type: "choose" });
      }
    }
  }

  private showNotice(text: string, token: vscode.CancellationToken): void {
    if (!token.isCancellationRequested) {
      [this.latest, this.isChoosing] = [undefined, false];
      this.post({ type: "notice", text });
    }
  }

  private async reveal({ uri, range: { start, end } }: Location): Promise<void> {
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
      viewColumn: this.editor.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(start.line, start.character, end.line, end.character),
    });
  }
}

function gist({ sentence, decided, readings }: Preview): string {
  return JSON.stringify([sentence, decided, readings[0]?.brackets]);
}

function requestPreview(
  client: LanguageClient,
  { document, offset }: Place,
  asked: { decisions: Decision[]; features: boolean },
  quick: boolean,
  token: vscode.CancellationToken,
): Promise<Preview | null> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, document.positionAt(offset));
  const readings = vscode.workspace.getConfiguration("kakari").get<number>("preview.readings");
  return client.sendRequest("kakari/preview", { ...place, ...asked, readings, quick }, token);
}

function page(webview: vscode.Webview, extension: vscode.Uri): string {
  const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(extension, file)).toString();
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Readings</title>
  <link rel="stylesheet" href="${address("media/preview.css")}">
</head>
<body><script nonce="${nonce}" src="${address("dist/preview.js")}"></script></body>
</html>`;
}
