/** The sentence with its doubtful attachments and phrases, which the user accepts or rejects. */

import type { Choice, Claim, Doubt, Preview } from "../protocol";
import { button, element, onKeys, onPoint } from "./dom";

export type Decide = (claim: Claim, accepted: boolean) => void;

/** The words, and the choices if there are any. Pointing at a choice marks its words. */
export function choices(preview: Preview, decide: Decide): { sentence: HTMLElement; list: HTMLElement } {
  const words = preview.words.map((word) => element("span", "", word));
  const mark = (doubt: Doubt, { head }: Choice, isMarked: boolean): void => {
    words.forEach((word, position) => {
      word.classList.toggle("dependent", isMarked && doubt.words.start <= position && position < doubt.words.end);
      word.classList.toggle("head", isMarked && position === head);
    });
  };
  const rows = preview.doubts.map((doubt) => {
    const chips = doubt.choices.map((choice) => {
      const made = chip(doubt, choice, decide);
      onPoint(made, (isHere) => {
        mark(doubt, choice, isHere);
      });
      return made;
    });
    if (doubt.dependent === null) {
      return element("div", "doubt", ...chips);
    }
    for (const word of doubt.serious ? words.slice(doubt.words.start, doubt.words.end) : []) {
      word.classList.add("doubtful");
      word.addEventListener("click", () => chips[0]?.querySelector("button")?.focus());
    }
    return element("div", "doubt", element("span", "subject", doubt.dependent, " →"), element("span", "heads", ...chips));
  });

  const group = (name: string, isPhrase: boolean): HTMLElement =>
    element("div", name, ...rows.filter((_, index) => (preview.doubts[index]?.dependent === null) === isPhrase));
  const list = element("section", "doubts", group("attachments", false), group("phrases", true));
  list.setAttribute("aria-label", "Doubtful attachments and phrases");
  const step = (stops: HTMLElement[], by: number) => (): void => {
    const index = stops.findIndex((stop) => stop.contains(document.activeElement));
    stops[index + by]?.querySelector("button")?.focus();
  };
  const chips = Array.from(list.querySelectorAll<HTMLElement>(".choice"));
  onKeys(list, () => ({
    ArrowLeft: step(chips, -1),
    ArrowRight: step(chips, 1),
    ArrowUp: step(rows, -1),
    ArrowDown: step(rows, 1),
  }));
  // The arrow keys move within the list, so Tab stops there once.
  list.querySelector("button")?.removeAttribute("tabindex");

  const sentence = element("h1", words.length > 15 ? "long" : "", ...words.flatMap((word) => [" ", word]).slice(1));
  return { sentence, list };
}

function chip({ dependent }: Doubt, choice: Choice, decide: Decide): HTMLElement {
  const name = dependent === null ? choice.label : `${dependent} → ${choice.label}`;
  const deciding = (accepted: boolean) => (): void => {
    decide(choice.claim, accepted);
  };
  const percent = element("span", "percent", choice.percent);
  const accept = button("accept", `Accept ${name} (A)`, deciding(true), choice.label, " ", percent);
  const reject = button("reject", `Reject ${name} (R)`, deciding(false), "✗");
  accept.setAttribute("aria-label", `${name}, ${choice.percent}${choice.inBest ? ", in the best reading" : ""}`);
  reject.setAttribute("aria-label", reject.title);
  accept.dataset.key = JSON.stringify(choice.claim);
  accept.tabIndex = reject.tabIndex = -1;
  const made = element("span", choice.inBest ? "choice best" : "choice", accept, reject);
  made.style.setProperty("--share", `${String(100 * choice.confidence)}%`);
  onKeys(made, () => ({ a: deciding(true), r: deciding(false) }));
  return made;
}

/** The decisions so far, each with a button that takes it back. */
export function decided(preview: Preview, undo: (indexes: number[]) => void): HTMLElement {
  const items = preview.decided.map(({ index, label, accepted }) => {
    const takeBack = (): void => {
      undo([index]);
    };
    const sign = element("span", "sign", accepted ? "✓" : "✗");
    return button(accepted ? "accepted" : "rejected", "Take this decision back", takeBack, sign, " ", label);
  });
  return element("p", "decided", ...items);
}
