import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { until } from "./code-server.ts";
import { inWindow } from "./suite.ts";
import { type Window, fromRepository } from "./window.ts";

/** These lines end in a name that is offered, so Enter comes while the list of completions is open. */
const ENDING_ON_OFFERS = ["PP -> @P ^NP", "%smooth kernel"];
/** The list opens only for someone who types at a person's speed. */
const SLOW_KEY_MS = 200;
/** How long the last line's indentation may take to arrive. */
const SETTLING_MS = 10_000;

/** What the tutorial has its reader write in a file. */
function fromTutorial(name: string): string {
  const blocks = [...fromRepository("docs/tutorial.md").matchAll(/```kkr \w+=(\S+)\n(.*?)```/gs)];
  const text = blocks.map((block) => (block[1] === name ? block[2] : "")).join("");
  assert(text, `the tutorial has no ${name}`);
  return text;
}

/** Types into an empty file, and saves it. */
async function typeFile(window: Window, name: string, typed: string, expected: string): Promise<void> {
  const { keyboard } = window.page;
  const offers = window.page.locator(".suggest-widget.visible .monaco-list-row");
  await window.pick(name, name);
  // Only the server offers this, so it is running.
  await window.repeatUntilVisible(offers.filter({ hasText: "gold from" }), "Control+Space");
  await keyboard.press("Escape");

  for (const line of typed.split("\n").slice(0, -1)) {
    const endsOnOffers = ENDING_ON_OFFERS.includes(line);
    await keyboard.type(line, { delay: endsOnOffers ? SLOW_KEY_MS : 0 });
    if (endsOnOffers) {
      await offers.first().waitFor();
    }
    await keyboard.press("Enter");
  }
  const saved = (): string => fs.readFileSync(path.join(window.folder, name), "utf8");
  const end = Date.now() + SETTLING_MS;
  await until("the saved file", async () => {
    await keyboard.press("Control+S");
    return saved() === expected || Date.now() > end;
  });
  assert.equal(saved(), expected);
}

const EMPTY_FILES = { "lunch.kkr": "", "trial.kkr": "", "indented.kkr": "" };

inWindow("the tutorial is typed key by key, and again without its indentation", EMPTY_FILES, {}, async (window) => {
  const [lunch, trial] = [fromTutorial("lunch.kkr"), fromTutorial("trial.kkr")];
  assert(ENDING_ON_OFFERS.every((line) => lunch.includes(`\n${line}\n`)));
  await typeFile(window, "lunch.kkr", lunch, lunch);
  await typeFile(window, "trial.kkr", trial, trial);
  await window.warnings.first().waitFor();

  const indented = lunch.slice(lunch.lastIndexOf("gold ("));
  await typeFile(window, "indented.kkr", indented.replaceAll(/^ +/gm, ""), indented);
});
