/** One reading's tree and arcs. The server draws them; this makes the nodes lead to their rules. */

import type { Location, Reading } from "../protocol";
import { element, onActivate } from "./dom";

const INSTRUCTION = "Click a node to go to its rule. A fainter arc is less certain.";
/** A wide tree shrinks to fit the panel, but only as far as it stays legible; then it scrolls. */
const SMALLEST_SCALE = 0.7;

export function drawing(reading: Reading, reveal: (location: Location) => void): HTMLElement {
  const svg = new DOMParser().parseFromString(reading.svg, "image/svg+xml").documentElement;
  svg.style.minWidth = `${String(Number(svg.getAttribute("width")) * SMALLEST_SCALE)}px`;
  const caption = element("figcaption", "", INSTRUCTION);

  for (const group of Array.from(svg.querySelectorAll<SVGGElement>("g.node"))) {
    const { rule, location } = reading.nodes[Number(group.dataset.node)] ?? {};
    if (!rule || !location) {
      continue;
    }
    group.setAttribute("role", "link");
    group.setAttribute("aria-label", rule);
    onActivate(group, () => {
      reveal(location);
    });
    for (const event of ["mouseenter", "focus"]) {
      group.addEventListener(event, () => {
        caption.replaceChildren(element("code", "", rule), describe(location));
      });
    }
    for (const event of ["mouseleave", "blur"]) {
      group.addEventListener(event, () => {
        caption.replaceChildren(INSTRUCTION);
      });
    }
  }
  return element("figure", "", element("div", "canvas", svg), caption);
}

function describe({ uri, range }: Location): string {
  const file = decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1));
  return ` ${file}:${String(range.start.line + 1)}`;
}
