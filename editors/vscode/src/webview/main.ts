/** The preview's page. */

import type { Claim, MessageToPage, Preview, Reading } from "../protocol";
import { choices, decided } from "./choices";
import { button, element, onKeys, type Keys } from "./dom";
import { Drawing } from "./drawing";
import { receiveDrawing, send } from "./host";
import { ranking } from "./ranking";

const KEYS = "Arrows move, A accepts, R rejects.";
/** A longer table of readings stands below the drawing, so as not to push it out of sight. */
const FEW_READINGS = 4;

const featuresButton = button("features", "Show or hide the features and functions of all nodes (V)", toggleFeatures, "Features");
const drawing = new Drawing(decide, featuresButton);
const [above, below] = [element("div", ""), element("div", "")];
let lastMessage = "";
let shown: { preview: Preview; selected: Reading | undefined } | undefined;
/** The user's choice among the readings outlives edits, for as long as that tree is one of them. */
let chosen: Reading | undefined;
/** From a decision to its answer, what is on show is out of date and takes no other. */
let isWaiting = false;
/** Whether the focus goes to the first choice when there is one again. */
let isChoosing = false;

window.addEventListener("message", ({ data }: MessageEvent<MessageToPage>) => {
  if (data.type === "drawn") {
    receiveDrawing(data.id, data.drawn);
    return;
  }
  if (data.type === "choose") {
    window.focus();
    focusFirstChoice();
    return;
  }
  // Drawing the same again would lose the focus and the scroll position.
  const message = JSON.stringify(data);
  if (message === lastMessage) {
    return;
  }
  [lastMessage, isWaiting] = [message, false];
  if (data.type === "preview") {
    featuresButton.setAttribute("aria-pressed", String(data.showsFeatures));
    show(data.preview);
  } else {
    shown = undefined;
    document.body.replaceChildren(element("p", "notice", data.text));
  }
});
onKeys(document, (): Keys => (shown ? { ...drawing.keys(), u: undoLast, s: keep, v: toggleFeatures } : {}));
send({ type: "ready" });

function decide(claim: Claim, accepted: boolean): void {
  if (shown && !isWaiting) {
    awaitAnswer();
    send({ type: "decide", decision: { sentence: shown.preview.sentence, claim, accepted } });
  }
}

function undo(indexes: number[]): void {
  if (indexes.length > 0 && !isWaiting) {
    awaitAnswer();
    send({ type: "undo", indexes });
  }
}

function undoLast(): void {
  undo(shown?.preview.decided.slice(-1).map(({ index }) => index) ?? []);
}

function awaitAnswer(): void {
  [isWaiting, isChoosing, chosen, lastMessage] = [true, true, undefined, ""];
  above.querySelector(".doubts")?.setAttribute("aria-busy", "true");
}

function keep(): void {
  if (shown?.selected?.keep && !isWaiting) {
    send({ type: "keep", rank: shown.selected.rank });
  }
}

function toggleFeatures(): void {
  send({ type: "toggleFeatures" });
}

function focusFirstChoice(): void {
  isChoosing = false;
  above.querySelector<HTMLElement>(".choice .accept, .keep")?.focus();
}

function show(preview: Preview): void {
  const { readings } = preview;
  const gold = readings.find(({ gold }) => gold && preview.decided.length === 0);
  // Readings that differ only in functions, features or senses have the same brackets.
  const alike = readings.filter(({ brackets }) => brackets === chosen?.brackets);
  const selected = alike.find(({ label }) => label === chosen?.label) ?? alike[0] ?? gold ?? readings[0];
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement.dataset.key : undefined;
  const oldHeight = shown?.preview.sentence === preview.sentence ? above.offsetHeight : 0;
  shown = { preview, selected };

  const { sentence, list } = choices(preview, decide);
  const parts = [element("header", "", sentence, headline(preview))];
  if (preview.note !== null) {
    parts.push(element("p", "note", preview.note));
  }
  parts.push(decided(preview, undo), list, actions(preview, selected));
  const table = preview.complete && selected ? readingsWithVerdict(preview, selected) : [];
  above.replaceChildren(...parts, ...(readings.length <= FEW_READINGS ? table : []));
  below.replaceChildren(...(readings.length <= FEW_READINGS ? [] : table));
  // The drawing should not jump while the choices are on their way.
  above.style.minHeight = preview.complete ? "" : `${String(oldHeight)}px`;

  const drawn = selected ?? preview.near;
  if (!above.isConnected) {
    document.body.replaceChildren(above, drawing.figure, below);
  }
  drawing.figure.hidden = drawn === null;
  if (drawn) {
    drawing.show(drawn);
  }
  if (isChoosing && preview.complete) {
    focusFirstChoice();
  } else if (focused !== undefined && document.hasFocus()) {
    Array.from(above.querySelectorAll("button")).find(({ dataset }) => dataset.key === focused)?.focus();
  }
}

function headline({ kind, headline, location }: Preview): HTMLElement {
  const reveal = (): void => {
    send({ type: "reveal", location });
  };
  const statement = button("statement", "Go to the statement", reveal, `${kind}, line ${String(location.range.start.line + 1)}`);
  const made = element("p", "headline", headline, " · ", statement);
  made.setAttribute("role", "status");
  return made;
}

function actions(preview: Preview, selected: Reading | undefined): HTMLElement {
  const remarks = [preview.doubts.length > 0 ? KEYS : "", preview.pruning ?? ""].join(" ");
  const made = element("div", "actions", element("span", "remarks", remarks));
  if (preview.decided.length > 0) {
    const undoAll = (): void => {
      undo(preview.decided.map(({ index }) => index));
    };
    made.append(button("", "Take the last decision back (U)", undoLast, "Undo"));
    made.append(button("", "Take all decisions back", undoAll, "Start over"));
  }
  if (selected?.keep) {
    made.append(button("keep", "Add the drawn reading to the grammar as a gold tree (S)", keep, "Keep as gold"));
  }
  return made;
}

function readingsWithVerdict(preview: Preview, selected: Reading): HTMLElement[] {
  const select = (reading: Reading): void => {
    chosen = reading;
    const scrolled = document.querySelector(".ranking")?.scrollTop ?? 0;
    show(preview);
    document.querySelector(".ranking")?.scrollTo({ top: scrolled });
    document.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  };
  const table = ranking(preview, selected, select);
  return preview.decision === null ? [table] : [table, element("p", "decision", preview.decision)];
}
