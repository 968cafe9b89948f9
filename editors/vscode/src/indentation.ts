/** Applies the server's indentation as the user types. */

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

let earlier: Promise<void> = Promise.resolve();

/**
 * VS Code drops the edits if another key comes before them, so a quick typist's lines would be
 * indented only now and then. This asks again until it has edits for the text as it is.
 */
export const indentAsTyped: Middleware["provideOnTypeFormattingEdits"] = (document, position, typed, options, _, ask) => {
  const editor = vscode.window.activeTextEditor;
  const indent = async (): Promise<void> => {
    const asking = new vscode.CancellationTokenSource();
    let version;
    while (editor?.document === document && !document.isClosed && version !== document.version) {
      version = document.version;
      const edits = (await ask(document, position, typed, options, asking.token)) ?? [];
      if (version === document.version && (edits.length === 0 || (await apply(editor, edits)))) {
        break;
      }
    }
    asking.dispose();
  };
  // The client has logged a failed request, and a closed editor needs no indenting.
  earlier = earlier.then(indent).catch(() => undefined);
  return [];
};

/** Fails if the text has changed meanwhile. */
function apply(editor: vscode.TextEditor, edits: vscode.TextEdit[]): Thenable<boolean> {
  const build = (builder: vscode.TextEditorEdit): void => {
    for (const { range, newText } of edits) {
      // A replacement at the cursor would become selected.
      if (range.isEmpty) {
        builder.insert(range.start, newText);
      } else {
        builder.replace(range, newText);
      }
    }
  };
  return editor.edit(build, { undoStopBefore: false, undoStopAfter: false });
}
