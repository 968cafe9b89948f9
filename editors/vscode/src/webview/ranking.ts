/** The table of readings, best first. */

import type { Preview, Reading } from "../protocol";
import { element, onActivate } from "./dom";

export function ranking({ readings, titles }: Preview, selected: Reading, select: (reading: Reading) => void): HTMLElement {
  const heads = [
    element("th", "rank", "#"),
    element("th", "label", "reading"),
    ...titles.map((title) => element("th", "score", title)),
  ];
  const rows = readings.map((reading, index) => {
    const made = row(reading, titles);
    made.setAttribute("aria-selected", String(reading === selected));
    onActivate(made, () => {
      select(reading);
    });
    made.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      const neighbour = step && readings[index + step];
      if (neighbour) {
        event.preventDefault();
        select(neighbour);
      }
    });
    return made;
  });
  const table = element("table", "", element("thead", "", element("tr", "", ...heads)), element("tbody", "", ...rows));
  table.setAttribute("role", "grid");
  table.setAttribute("aria-label", "Readings, best first");
  return element("div", "ranking", table);
}

function row(reading: Reading, titles: string[]): HTMLTableRowElement {
  const badges = (["gold", "tied"] as const)
    .filter((badge) => reading[badge])
    .map((badge) => element("span", `badge ${badge}`, badge));
  // A long label wraps between its attachments rather than inside one.
  const claims = reading.label.split(/(?<=,) /).flatMap((claim) => [element("span", "claim", claim), " "]);
  const scores = titles.map((title, index) => {
    const decides = reading.decidedBy.includes(title);
    const cell = element("td", "score", element(decides ? "mark" : "span", "", reading.cells[index] ?? ""));
    if (decides) {
      cell.title = "This score decided the reading’s place";
    }
    return cell;
  });
  const made = element(
    "tr",
    "",
    element("td", "rank", reading.rank === null ? "–" : String(reading.rank)),
    element("td", "label", ...claims, ...badges),
    ...scores,
  );
  made.title = `fuzzy ${reading.fuzzy}, semantic ${reading.semantic}, syntactic ${reading.syntactic}`;
  return made;
}
