/** Long sentences in the preview: decisions, folds and zoom. */

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { until, variable } from "./code-server.ts";
import { inWindow } from "./suite.ts";
import { fromRepository, type Window } from "./window.ts";

const ALL_READINGS = 1_485_800;
const named = JSON.parse(fromRepository("tests/editors/forty-words.json")) as {
  heads: Record<string, string>;
  phrase: string;
  tree: string;
};

/** Presses a key, and waits for the whole preview with another number of readings. */
async function press(window: Window, key: string): Promise<number> {
  const count = async (): Promise<number> => parseInt(await window.preview.locator(".headline").innerText());
  const before = await count();
  await window.page.keyboard.press(key);
  return until(`another count than ${before}`, async () => {
    const after = await count();
    return !Number.isNaN(after) && after !== before && after;
  });
}

async function foldsAndZooms({ page, preview }: Window): Promise<void> {
  const [canvas, words] = [preview.locator(".canvas"), preview.locator("svg .word")];
  const overflow = (): Promise<number> => canvas.evaluate((it) => it.scrollWidth - it.clientWidth);
  await preview.locator("svg .fold").first().waitFor();
  assert.equal(await overflow(), 0);
  const unfolded = await words.count();
  await preview.locator("svg .fold path").last().click();
  await until("more words", async () => (await words.count()) > unfolded);
  await page.keyboard.press("f");
  await until("the fold again", async () => (await words.count()) === unfolded);

  await page.keyboard.press("e");
  await until("all the words", async () => (await words.count()) === 40);
  assert.equal(await overflow(), 0);
  for (let step = 0; step < 4; step++) {
    await page.keyboard.press("+");
  }
  await until("the zoom", async () => (await overflow()) > 500);
  const [before, box] = [await canvas.evaluate((it) => it.scrollLeft), await canvas.boundingBox()];
  assert(box);
  await page.mouse.move(box.x + 300, box.y + 10);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 10, { steps: 4 });
  await page.mouse.up();
  assert.equal(Math.round((await canvas.evaluate((it) => it.scrollLeft)) - before), 100);
  await page.keyboard.press("0");
  await until("the fit", async () => (await words.count()) === unfolded && (await overflow()) === 0);
}

inWindow(
  "a reading of 40 words is reached by decisions alone and kept as gold, and its drawing folds and zooms",
  { "forty-words.kkr": fromRepository("tests/grammars/forty-words.kkr") },
  {},
  async (window) => {
    const { keyboard } = window.page;
    const focused = window.preview.locator(".accept:focus");
    await window.seeLanguage("Kakari");
    await window.goTo("forty-words.kkr", 'parse "');
    await window.run("Kakari: Choose a Reading");
    await focused.waitFor();
    assert((await press(window, "r")) < ALL_READINGS);
    assert.equal(await press(window, "u"), ALL_READINGS);

    let [left, decisions] = [ALL_READINGS, 0];
    for (; left > 1; decisions++) {
      // The focus is on the likeliest mistake. That word's other heads are to its right.
      const word = /^(\w+).* → /.exec((await focused.getAttribute("aria-label")) ?? "")?.[1];
      const offered = await window.preview.locator(".doubt:has(:focus) .accept").allInnerTexts();
      const right = offered.findIndex((text) => text.startsWith(`${word === undefined ? named.phrase : named.heads[word]} `));
      for (let step = 0; step < right; step++) {
        await keyboard.press("ArrowRight");
      }
      left = await press(window, right < 0 ? "r" : "a");
      assert(left > 0 && decisions < 40);
    }
    console.log(`  ${decisions} decisions`);

    await keyboard.press("s");
    await window.seeLine(/gold\s\(S/);
    await window.preview.locator("tr[aria-selected=true] .badge.gold").waitFor();
    await keyboard.press("Control+S");
    const saved = await until("the gold tree on disk", async () => {
      const text = fs.readFileSync(path.join(window.folder, "forty-words.kkr"), "utf8");
      return /gold (\(.*\))\n\nS /s.exec(text)?.[1];
    });
    assert.equal(saved.replace(/\s+/g, " "), named.tree);

    await foldsAndZooms(window);
  },
);

const THEME_FADE_MS = 600;
const PICTURES = {
  long: [
    "english",
    "After the long meeting the young teacher from the village saw an old man with a telescope on the hill near the river, and she gave the children in the garden a book about birds with pictures of the sea.",
  ],
  japanese: ["japanese", "昨日東京に住んでいる兄の友達と白い犬の写真を公園で見た。"],
  clash: ["english", "The old owls from the hill is hungry."],
} as const;

/** A starter grammar with a sentence above its first rule, and the files that it includes. */
function starter(name: string, sentence: string): Record<string, string> {
  const included = fs.readdirSync(path.join(variable("KAKARI_CHECKOUT"), "docs/examples", name));
  const files = [`${name}.kkr`, ...included.map((file) => `${name}/${file}`)];
  const texts = Object.fromEntries(files.map((file) => [file, fromRepository(`docs/examples/${file}`)]));
  const rules = texts[`${name}.kkr`]?.replace(/(%include .*\n)\n/, `$1\nparse "${sentence}"\n\n`) ?? "";
  return { ...texts, [`${name}.kkr`]: rules.slice(rules.indexOf("%start")) };
}

// These are for people to look at, and the manual's picture is one of them.
for (const [picture, [name, sentence]] of process.env.KAKARI_SCREENSHOTS ? Object.entries(PICTURES) : []) {
  const settings = { "editor.wordWrap": "on", "kakari.inlayHints.probabilities": false, "window.autoDetectColorScheme": true };
  inWindow(`pictures: ${picture}`, starter(name, sentence), settings, async (window) => {
    await window.seeLanguage("Kakari");
    await window.goTo(`${name}.kkr`, `parse "${sentence}`);
    await window.run("View: Close Primary Side Bar");
    await window.run("Kakari: Choose a Reading");
    await window.preview.locator(picture === "clash" ? "svg .clash" : ".accept:focus").first().waitFor();
    if (picture === "long") {
      await window.page.keyboard.press("ArrowRight");
      await press(window, "a");
    }
    await window.page.getByText("Activating Extensions").waitFor({ state: "hidden" });
    for (const colorScheme of ["light", "dark"] as const) {
      await window.page.emulateMedia({ colorScheme });
      await window.preview.locator(`body.vscode-${colorScheme} svg .word`).first().waitFor();
      await pause(THEME_FADE_MS);
      await window.screenshot(`${picture}-${colorScheme}`);
    }
  });
}
