/** The preview's page. */

import type { Location, MessageFromPage, MessageToPage, Preview, Reading } from "../protocol";
import { element } from "./dom";
import { drawing } from "./drawing";
import { ranking } from "./ranking";

const host = acquireVsCodeApi();
let lastMessage = "";
/** The user's choice among the readings outlives edits, for as long as that tree is one of them. */
let chosenBrackets: string | undefined;

window.addEventListener("message", ({ data }: MessageEvent<MessageToPage>) => {
  // Drawing the same again would lose the focus and the scroll position.
  const message = JSON.stringify(data);
  if (message === lastMessage) {
    return;
  }
  lastMessage = message;
  if (data.type === "preview") {
    show(data.preview);
  } else {
    document.body.replaceChildren(element("p", "notice", data.text));
  }
});
send({ type: "ready" });

function send(message: MessageFromPage): void {
  host.postMessage(message);
}

function reveal(location: Location): void {
  send({ type: "reveal", location });
}

function show(preview: Preview): void {
  const { readings } = preview;
  const parts = [heading(preview)];
  if (preview.note !== null) {
    parts.push(element("p", "note", preview.note));
  }
  const selected =
    readings.find(({ brackets }) => brackets === chosenBrackets) ?? readings.find(({ gold }) => gold) ?? readings[0];
  if (selected) {
    const select = (reading: Reading): void => {
      chosenBrackets = reading.brackets;
      const scrolled = document.querySelector(".ranking")?.scrollTop ?? 0;
      show(preview);
      document.querySelector(".ranking")?.scrollTo({ top: scrolled });
      document.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
    };
    parts.push(ranking(readings, selected, select));
    if (preview.decision !== null) {
      parts.push(element("p", "decision", preview.decision));
    }
    parts.push(drawing(selected, reveal));
  }
  document.body.replaceChildren(...parts);
}

function heading({ kind, words, headline, location }: Preview): HTMLElement {
  const statement = element("button", "statement", `${kind}, line ${String(location.range.start.line + 1)}`);
  statement.addEventListener("click", () => {
    reveal(location);
  });
  return element("header", "", element("h1", "", words.join(" ")), element("p", "headline", headline, " · ", statement));
}
