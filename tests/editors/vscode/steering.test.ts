/** A learned grammar is steered in the labels that it draws. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { until, variable } from "./code-server.ts";
import { inWindow } from "./suite.ts";

const SENTENCE = "We ate the soup with noodles.";
const RIGHT_ATTACHMENT = /^with noodles → soup/;
const TREE =
  "(ROOT (S (NP (PRP We)) (VP (VBD ate) (NP (NP (DT the) (NN soup)) (PP (IN with) (NP (NNS noodles))))) (. .)))";
const PATTERN = "(NP NP (PP (IN 'with') NP))";

function learn(treebank: string): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "kakari-learned-"));
  try {
    const [input, output] = [path.join(variable("KAKARI_CHECKOUT"), treebank), path.join(folder, "learned.kkr")];
    execFileSync(variable("KAKARI_EXECUTABLE"), ["learn", "rules", input, "--prefer", "-o", output], { stdio: "pipe" });
    return fs.readFileSync(output, "utf8");
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const learned = learn("tests/grammars/kitchen.ptb");

inWindow(
  "a wrongly parsed sentence is decided, kept as gold, and then blocked by a forbidden tree",
  { "mine.kkr": `%include "learned.kkr"\n\n# Patterns\n\nparse "${SENTENCE}"\n`, "learned.kkr": learned },
  { "editor.autoClosingBrackets": "never", "editor.autoClosingQuotes": "never", "editor.wordWrap": "on" },
  async (window) => {
    const { keyboard } = window.page;
    assert.match(learned, /NP\^S/);
    await window.seeLanguage("Kakari");
    await window.goTo("mine.kkr", 'parse "');
    await window.run("View: Close Primary Side Bar");
    await window.run("Kakari: Choose a Reading");
    const choice = window.preview.getByRole("button", { name: RIGHT_ATTACHMENT });
    assert.doesNotMatch((await choice.getAttribute("aria-label")) ?? "", /in the best reading/);
    await window.screenshot("steering-wrong");
    await choice.click();
    await window.preview.locator(".decided .accepted").waitFor();
    await window.screenshot("steering-decided");

    await keyboard.press("s");
    await window.seeLine(/gold\s\(ROOT/);
    await window.preview.locator(".badge.gold").first().waitFor();
    await window.run("View: Focus First Editor Group");
    await keyboard.press("Control+S");
    const kept = await until("the gold tree on disk", async () => {
      const text = fs.readFileSync(path.join(window.folder, "mine.kkr"), "utf8");
      return /gold (\(.*\))/s.exec(text)?.[1];
    });
    assert.equal(kept.replace(/\s+/g, " "), TREE);
    assert(kept.split("\n").length <= 15);
    await window.seeLine(/rank\s\d/);
    await window.screenshot("steering-kept");

    await window.goTo("mine.kkr", "\n\nparse");
    await keyboard.type(`\nforbid mine ${PATTERN}`);
    await window.seeLine(/a\sforbidden\stree\sblocks\sit/);
    await window.goTo("mine.kkr", "\nparse");
    await window.repeatUntilVisible(
      window.page.locator(".monaco-hover", { hasText: "forbidden tree `mine` blocks a gold tree" }),
      "Control+K",
      "Control+I",
    );
    assert.doesNotMatch(await window.page.locator(".monaco-hover:visible").innerText(), /[A-Z][\^<][A-Z]/);
    await window.screenshot("steering-conflict");
  },
);
