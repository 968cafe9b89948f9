/** One reading's tree and arcs. The server draws them; this makes the nodes lead to their rules and features. */

import type { Location, Reading, TreeNode } from "../protocol";
import { element, onActivate } from "./dom";

const INSTRUCTION = "Click a node to go to its rule. A fainter arc is less certain.";
/** A wide tree shrinks to fit the panel, but only as far as it stays legible; then it scrolls. */
const SMALLEST_SCALE = 0.7;

export function drawing(reading: Reading, reveal: (location: Location) => void): HTMLElement {
  const svg = new DOMParser().parseFromString(reading.svg, "image/svg+xml").documentElement;
  svg.style.minWidth = `${String(Number(svg.getAttribute("width")) * SMALLEST_SCALE)}px`;
  const caption = element("figcaption", "", INSTRUCTION);
  // The matrix stays with the node that was pointed at last, so that a long one can be read.
  const matrix = element("div", "matrix");
  const showFeatures = ({ label, features }: TreeNode): void => {
    matrix.replaceChildren(element("span", "", label), element("pre", "", features ?? "[]"));
  };

  for (const group of Array.from(svg.querySelectorAll<SVGGElement>("g.node"))) {
    const node = reading.nodes[Number(group.dataset.node)];
    if (!node?.rule || !node.location) {
      continue;
    }
    const { rule, location } = node;
    group.setAttribute("role", "link");
    group.setAttribute("aria-label", rule);
    onActivate(group, () => {
      reveal(location);
    });
    for (const event of ["mouseenter", "focus"]) {
      group.addEventListener(event, () => {
        caption.replaceChildren(element("code", "", rule), describe(location));
        showFeatures(node);
      });
    }
    for (const event of ["mouseleave", "blur"]) {
      group.addEventListener(event, () => {
        caption.replaceChildren(INSTRUCTION);
      });
    }
  }
  const figure = element("figure", "", element("div", "canvas", svg), caption);
  if (reading.logicalForm !== null) {
    figure.prepend(element("p", "logical-form", element("code", "", reading.logicalForm)));
  }
  const [root] = reading.nodes;
  if (root && reading.nodes.some(({ features }) => features !== null)) {
    showFeatures(root);
    figure.append(matrix);
  }
  return figure;
}

function describe({ uri, range }: Location): string {
  const file = decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1));
  return ` ${file}:${String(range.start.line + 1)}`;
}
