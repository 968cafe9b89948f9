import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { CodeServer, until, variable } from "./code-server.ts";
import { Window } from "./window.ts";

const server = new CodeServer();
before(() => server.start({ asksForTrust: true }));
after(() => server.stop());

void test("the server of a virtual environment runs once the workspace is trusted", async () => {
  const script = `#!/bin/sh\ntouch "$0.ran"\nexec '${variable("KAKARI_EXECUTABLE")}' "$@"\n`;
  // The first file is no grammar, so that no server starts before this one can run.
  const files = { "notes.txt": "\n", "toy.kkr": "S -> NP 'runs'\n", ".venv/bin/kakari": script };
  const window = await Window.open(server, files, { "security.workspace.trust.startupPrompt": "never" });
  const own = path.join(window.folder, ".venv/bin/kakari");
  fs.chmodSync(own, 0o755);

  await window.pick("toy.kkr", "toy.kkr");
  await window.warnings.first().waitFor();
  assert(!fs.existsSync(`${own}.ran`));

  await window.run("Workspaces: Manage Workspace Trust");
  await window.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await until("the environment's server to run", async () => fs.existsSync(`${own}.ran`));
});
