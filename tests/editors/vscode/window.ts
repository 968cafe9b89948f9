/** One VS Code window, worked through the keyboard and the mouse. */

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { PATIENCE_MS, until, variable, type CodeServer } from "./code-server.ts";

/** How long one try at the quick-open box may take. */
const PICK_MS = 10_000;

export function fromRepository(file: string): string {
  return fs.readFileSync(path.join(variable("KAKARI_CHECKOUT"), file), "utf8");
}

export class Window {
  readonly page: Page;
  readonly folder: string;
  readonly #files: Record<string, string>;

  private constructor(page: Page, folder: string, files: Record<string, string>) {
    this.page = page;
    this.folder = folder;
    this.#files = files;
  }

  /** Opens a new folder with these files, and the first of them in the editor. */
  static async open(server: CodeServer, files: Record<string, string>, settings: object = {}): Promise<Window> {
    const folder = path.join(fs.mkdtempSync(path.join(server.folder, "workspace-")), "文法 grammars");
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    server.configure(settings);
    assert(server.browser);
    const page = await server.browser.newPage({ viewport: { width: 1400, height: 860 }, locale: "en-US" });
    page.setDefaultTimeout(PATIENCE_MS);
    const first = path.join(folder, Object.keys(files)[0] ?? "");
    const payload = JSON.stringify([["openFile", `vscode-remote://${server.address}${encodeURI(first)}`]]);
    await page.goto(`http://${server.address}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`);
    const window = new Window(page, folder, files);
    await window.lines.first().waitFor();
    return window;
  }

  get lines(): Locator {
    return this.page.locator(".editor-instance .view-line");
  }

  get warnings(): Locator {
    return this.page.locator(".editor-instance .squiggly-warning");
  }

  get preview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** The status bar's language, position or count of problems. */
  status(item: "editor.mode" | "editor.selection" | "problems"): Locator {
    return this.page.locator(`[id="status.${item}"]`);
  }

  async seeLine(text: string | RegExp): Promise<void> {
    await this.lines.filter({ hasText: text }).first().waitFor();
  }

  async seeLanguage(name: string): Promise<void> {
    await this.status("editor.mode").filter({ hasText: name }).waitFor();
  }

  /** Types into the quick-open box and takes the entry that has this text. */
  async pick(typed: string, entry: string): Promise<void> {
    const box = this.page.locator(".quick-input-box input");
    const row = this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: entry });
    // An editor that is still opening takes the focus, which closes the box.
    await until(`the entry ${entry}`, async () => {
      await this.repeatUntilVisible(box, "F1");
      try {
        await box.fill(typed, { timeout: PICK_MS });
        await row.waitFor({ timeout: PICK_MS });
        return true;
      } catch {
        await this.page.keyboard.press("Escape");
        return false;
      }
    });
    await this.page.keyboard.press("Enter");
  }

  async run(command: string): Promise<void> {
    await this.pick(`>${command}`, command);
  }

  /** Puts the cursor before this text, by where it stood when the window was opened. */
  async goTo(file: string, text: string): Promise<void> {
    const whole = this.#files[file] ?? "";
    assert(whole.includes(text), `${file} has no ${text}`);
    const before = whole.slice(0, whole.indexOf(text)).split("\n");
    const [line, column] = [before.length, (before.at(-1)?.length ?? 0) + 1];
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.status("editor.selection").filter({ hasText: `Ln ${line},` }).waitFor();
  }

  async hover(text: string): Promise<void> {
    await this.repeatUntilVisible(this.page.locator(".monaco-hover", { hasText: text }), "Control+K", "Control+I");
    await this.page.keyboard.press("Escape");
  }

  async applyAction(title: string): Promise<void> {
    const menu = this.page.locator(".action-widget");
    await this.repeatUntilVisible(menu.locator(".monaco-list-row", { hasText: title }), "Control+.");
    await until(`the action ${title}`, async () => {
      const isChosen = await menu.locator(".monaco-list-row.focused", { hasText: title }).isVisible();
      await this.page.keyboard.press(isChosen ? "Enter" : "ArrowDown");
      return isChosen;
    });
  }

  /** Saves a picture if KAKARI_SCREENSHOTS names a folder. */
  async screenshot(name: string): Promise<void> {
    const folder = process.env.KAKARI_SCREENSHOTS;
    if (folder) {
      await this.page.screenshot({ path: path.join(folder, `${name}.png`) });
    }
  }

  /** Keys that arrive before VS Code is ready for them are lost, so a user would press them again. */
  async repeatUntilVisible(target: Locator, ...keys: string[]): Promise<void> {
    await until(target.toString(), async () => {
      for (const key of ["Escape", ...keys]) {
        await this.page.keyboard.press(key);
      }
      return target
        .first()
        .waitFor({ timeout: 5000 })
        .then(() => true, () => false);
    });
  }
}
