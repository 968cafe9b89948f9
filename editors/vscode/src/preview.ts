/** The panel beside the grammar, which follows the sentence under the cursor. */

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Location, MessageFromPage, MessageToPage, Preview } from "./protocol";
import { LANGUAGE, type Server } from "./server";

const TYPING_PAUSE_MS = 80;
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
        if (message.type === "reveal") {
          void this.reveal(message.location);
        } else {
          this.refreshSoon();
        }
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

  dispose(): void {
    this.panel.dispose();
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

  private refreshSoon(): void {
    this.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const show = (message: MessageToPage): void => {
      if (!token.isCancellationRequested) {
        void this.panel.webview.postMessage(message);
      }
    };
    this.timer = setTimeout(() => {
      // A hidden page is rebuilt when it returns, and then says that it is ready.
      if (this.panel.visible) {
        this.nextMessage(token).then(show, (error: unknown) => {
          show({ type: "notice", text: `No preview: ${String(error)}` });
        });
      }
    }, TYPING_PAUSE_MS);
  }

  private async nextMessage(token: vscode.CancellationToken): Promise<MessageToPage> {
    const client = await this.server.client();
    if (!client) {
      return { type: "notice", text: NO_SERVER };
    }
    const { document, selection } = this.editor;
    for (const place of [{ document, offset: document.offsetAt(selection.active) }, this.shown]) {
      const preview = place && !place.document.isClosed ? await requestPreview(client, place, token) : null;
      if (place && preview && !token.isCancellationRequested) {
        const start = client.protocol2CodeConverter.asPosition(preview.location.range.start);
        this.shown = { document: place.document, offset: place.document.offsetAt(start) };
        return { type: "preview", preview };
      }
    }
    return { type: "notice", text: NO_SENTENCE };
  }

  private async reveal({ uri, range: { start, end } }: Location): Promise<void> {
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
      viewColumn: this.editor.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(start.line, start.character, end.line, end.character),
    });
  }
}

function requestPreview(
  client: LanguageClient,
  { document, offset }: Place,
  token: vscode.CancellationToken,
): Promise<Preview | null> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, document.positionAt(offset));
  const readings = vscode.workspace.getConfiguration("kakari").get<number>("preview.readings");
  return client.sendRequest("kakari/preview", { ...place, readings }, token);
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
