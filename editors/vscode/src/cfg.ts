/** NLTK grammars end in `.cfg`, and so do many files that are no grammar. */

import * as vscode from "vscode";
import { LANGUAGE, type Server } from "./server";

export class CfgClaims {
  /** Changing a document's language reopens it. One that the user took back is left alone. */
  private readonly claimed = new WeakSet<vscode.TextDocument>();

  constructor(private readonly server: Server) {}

  /** Gives a `.cfg` document this language if the setting, and then the server, say so. */
  async consider(document: vscode.TextDocument): Promise<void> {
    if (!/\.cfg$/i.test(document.uri.path)) {
      return;
    }
    if (document.languageId === LANGUAGE) {
      this.claimed.add(document);
    } else if (!this.claimed.has(document) && (await this.isWanted(document)) && !document.isClosed) {
      await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
  }

  private async isWanted(document: vscode.TextDocument): Promise<boolean> {
    const policy = vscode.workspace.getConfiguration("kakari").get<string>("cfg");
    if (policy !== "detect") {
      return policy === "always";
    }
    const text = document.getText();
    // A file without an arrow has no rule, and is no reason to start the server.
    const client = /->|→/.test(text) ? await this.server.client() : undefined;
    return (await client?.sendRequest<boolean>("kakari/isGrammar", { text })) ?? false;
  }
}
