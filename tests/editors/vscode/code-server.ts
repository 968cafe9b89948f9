/** Real VS Code with the packaged extension: code-server on loopback, shown in headless Chromium. */

import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type Browser } from "playwright-core";

/** Only a failing test waits this long. */
export const PATIENCE_MS = 90_000;

const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function variable(name: string): string {
  const value = process.env[name];
  if (!value) {
    throw new Error(`${name} is not set: run these tests through .ci/editors`);
  }
  return value;
}

/** Asks until the answer is neither `undefined`, `null` nor `false`. */
export async function until<T>(what: string, ask: () => Promise<T | undefined | null | false>): Promise<T> {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await pause(100)) {
    const answer = await ask();
    if (answer !== undefined && answer !== null && answer !== false) {
      return answer;
    }
  }
  throw new Error(`waited in vain for ${what}`);
}

export class CodeServer {
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), "kakari-vscode-"));
  address = "";
  browser: Browser | undefined;
  #process: ChildProcess | undefined;

  async start({ asksForTrust = false } = {}): Promise<void> {
    const command = [
      path.join(variable("KAKARI_CODE_SERVER"), "out/node/entry.js"),
      ...["--user-data-dir", path.join(this.folder, "user"), "--extensions-dir", path.join(this.folder, "extensions")],
    ];
    // The extension must find the server on PATH, and no other copy of it.
    const PATH = [path.dirname(variable("KAKARI_EXECUTABLE")), "/usr/bin", "/bin"].join(path.delimiter);
    // VS Code takes its extensions' environment from a login shell.
    fs.writeFileSync(path.join(this.folder, ".profile"), `export PATH='${PATH}'\n`);
    const env = { PATH, HOME: this.folder, EXTENSIONS_GALLERY: "{}" };
    execFileSync(process.execPath, [...command, "--install-extension", variable("KAKARI_VSIX")], { env, stdio: "pipe" });

    const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    const trust = asksForTrust ? [] : ["--disable-workspace-trust"];
    const server = spawn(process.execPath, [...command, "--bind-addr", "127.0.0.1:0", "--auth", "none", ...offline, ...trust], {
      env,
      stdio: ["ignore", "pipe", "ignore"],
      // In a process group of its own, so that its extension hosts end with it.
      detached: true,
    });
    this.#process = server;
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => void this.stop().finally(() => process.exit(1)));
    }
    let log = "";
    server.stdout.on("data", (data: Buffer) => (log += data.toString()));
    this.address = await until("code-server", async () => /listening on http:\/\/([\d.:]+)/.exec(log)?.[1]);

    const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
    this.browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  }

  configure(settings: object): void {
    const file = path.join(this.folder, "user/User/settings.json");
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.#process?.pid !== undefined && (this.#process.exitCode ?? this.#process.signalCode) === null) {
      process.kill(-this.#process.pid, "SIGKILL");
      await once(this.#process, "exit");
    }
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
