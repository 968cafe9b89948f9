import * as vscode from "vscode";
import { CfgClaims } from "./cfg";
import { PreviewPanel } from "./preview";
import type { Location, Position } from "./protocol";
import { LANGUAGE, SHOW_REFERENCES, Server } from "./server";

let runningServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (runningServer = new Server(context.extensionPath));
  const claims = new CfgClaims(server);
  let preview: PreviewPanel | undefined;

  const opened = (document: vscode.TextDocument): void => {
    void claims.consider(document);
    if (document.languageId === LANGUAGE) {
      void server.require();
    }
  };
  const openPreview = (): void => {
    const editor = vscode.window.activeTextEditor;
    if (preview) {
      preview.bringForward();
    } else if (editor) {
      preview = new PreviewPanel(context.extensionUri, server, editor, () => (preview = undefined));
    }
  };

  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeConfiguration((change) => server.settingsChanged(change)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.trustGranted()),
    vscode.commands.registerCommand("kakari.openPreview", openPreview),
    vscode.commands.registerCommand("kakari.chooseReading", () => {
      openPreview();
      preview?.choose();
    }),
    vscode.commands.registerCommand("kakari.restartServer", () => server.restart()),
    vscode.commands.registerTextEditorCommand("kakari.treatAsGrammar", ({ document }) => {
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }),
    vscode.commands.registerCommand(SHOW_REFERENCES, (uri: string, position: Position, locations: Location[]) =>
      showReferences(server, uri, position, locations),
    ),
    { dispose: () => preview?.dispose() },
  );
  vscode.workspace.textDocuments.forEach(opened);
}

export async function deactivate(): Promise<void> {
  await runningServer?.dispose();
}

/** VS Code's own command takes its own classes, which a code lens from the server cannot hold. */
async function showReferences(server: Server, uri: string, position: Position, locations: Location[]): Promise<void> {
  const convert = (await server.client())?.protocol2CodeConverter;
  if (convert) {
    await vscode.commands.executeCommand(
      "editor.action.showReferences",
      convert.asUri(uri),
      convert.asPosition(position),
      locations.map((location) => convert.asLocation(location)),
    );
  }
}
