/** Finds the `kakari` executable. */

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const NAME = process.platform === "win32" ? "kakari.exe" : "kakari";
const SCRIPTS = process.platform === "win32" ? "Scripts" : "bin";
const ENVIRONMENTS = [".venv", "venv"];

export type Search = { found: string } | { problem: string };

/** Tries the setting, else the workspace's virtual environment, else the copy inside the extension, else `PATH`. */
export function findExecutable(extensionPath: string): Search {
  const setting = vscode.workspace.getConfiguration("kakari").get("server.path", "").trim();
  if (setting !== "") {
    // A wrong setting is reported: running another copy instead would hide the mistake.
    const found = candidates(setting).find(isExecutable);
    return found ? { found } : { problem: `The setting kakari.server.path names "${setting}", which is not an executable.` };
  }
  const found = [...inEnvironments(), path.join(extensionPath, "server", NAME), ...onPath(NAME)].find(isExecutable);
  return found
    ? { found }
    : {
        problem:
          'The Kakari server was not found. Install it with "pip install ." or "cargo install --locked --path server" ' +
          "in a checkout of Kakari, or set kakari.server.path. A virtual environment counts only in a trusted workspace.",
      };
}

/** A repository can bring any program along as `.venv/bin/kakari`, so the workspace must be trusted. */
function inEnvironments(): string[] {
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.flatMap(({ uri }) => ENVIRONMENTS.map((name) => path.join(uri.fsPath, name, SCRIPTS, NAME)));
}

function candidates(setting: string): string[] {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? os.homedir();
  const expanded = setting.replace(/^~(?=[/\\])/, () => os.homedir()).replace("${workspaceFolder}", () => folder);
  const files = path.basename(expanded) === expanded ? onPath(expanded) : [path.resolve(folder, expanded)];
  return process.platform === "win32" ? files.flatMap((file) => [file, `${file}.exe`]) : files;
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  // An editor started from the desktop often lacks the PATH entry that rustup gives to shells.
  const cargo = path.join(process.env.CARGO_HOME ?? path.join(os.homedir(), ".cargo"), "bin");
  return [...folders, cargo].map((folder) => path.join(folder, name));
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
