/** One VS Code for a file of tests, with a new window for each. */

import { after, before, test } from "node:test";
import { CodeServer } from "./code-server.ts";
import { Window } from "./window.ts";

export const server = new CodeServer();
before(() => server.start());
after(() => server.stop());

export function inWindow(
  name: string,
  files: Record<string, string>,
  settings: object,
  body: (window: Window) => Promise<void>,
): void {
  void test(name, async () => {
    const window = await Window.open(server, files, settings);
    try {
      await body(window);
    } catch (error) {
      await window.screenshot(`failed ${name}`);
      console.error(await window.page.locator(".monaco-workbench").innerText());
      throw error;
    } finally {
      await window.page.context().close();
    }
  });
}
