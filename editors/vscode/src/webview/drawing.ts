/** One reading's tree and arcs. The server draws them; this makes the nodes fold, take decisions and lead to their rules. */

import type { Drawn, Location, Reading, TreeNode } from "../protocol";
import type { Decide } from "./choices";
import { button, element, onActivate, onKeys, onPoint, type Keys } from "./dom";
import { requestDrawing, send } from "./host";
import { LEGIBLE_SCALE, Viewport } from "./viewport";

const INSTRUCTION = "Click a node to go to its rule. On a node, A accepts, R rejects and F folds.";
const LEAST_HEIGHT = 360;
/** A tree of up to so many nodes may be as tall as it likes. */
const SMALL_TREE = 50;
const ANY_HEIGHT = 100_000;
const SVG = "http://www.w3.org/2000/svg";

/** It outlives each preview, so that zoom and folds stay for as long as the tree does. */
export class Drawing {
  private readonly viewport = new Viewport();
  private readonly caption = element("span", "caption");
  private readonly logicalForm = element("p", "logical-form");
  /** The matrix stays with the node that was pointed at last, so that a long one can be read. */
  private readonly matrix = element("div", "matrix");
  readonly figure: HTMLElement;
  private reading: Reading | undefined;
  private folded: number[] = [];
  private hasOwnFolds = false;
  private pointed: number | undefined;
  /** Counts the drawings asked for, of which only the last is wanted. */
  private turn = 0;

  constructor(
    private readonly decide: Decide,
    featuresButton: HTMLElement,
  ) {
    const tools = element(
      "span",
      "tools",
      featuresButton,
      button("", "Zoom out (−)", this.viewport.zoomOut, "−"),
      button("", "Zoom in (+, or Ctrl and the wheel)", this.viewport.zoomIn, "+"),
      button("", "Fold the tree to fit the pane (0)", this.fit, "Fit"),
      button("", "Unfold every phrase (E)", this.unfoldAll, "Unfold"),
    );
    const footer = element("figcaption", "", this.caption, tools);
    this.figure = element("figure", "", this.logicalForm, this.viewport.canvas, footer, this.matrix);
    window.addEventListener("resize", () => void this.draw());
  }

  /** The figure must be on the page, so that it has a width. */
  show(reading: Reading): void {
    const before = this.reading;
    this.reading = reading;
    if (before?.brackets !== reading.brackets || before.nodes.length !== reading.nodes.length) {
      [this.hasOwnFolds, this.pointed] = [false, undefined];
      this.viewport.fit();
      this.viewport.canvas.inert = true;
    }
    this.logicalForm.replaceChildren(...(reading.logicalForm === null ? [] : [element("code", "", reading.logicalForm)]));
    this.showFeatures(reading.nodes.find(({ clashes, features }, index) => clashes || (index === 0 && features !== null)));
    this.point(this.pointed);
    void this.draw();
  }

  /** Those that work anywhere on the page. */
  keys(): Keys {
    const { zoomIn, zoomOut } = this.viewport;
    const own = { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": this.fit, e: this.unfoldAll };
    return { ...own, ...(this.pointed === undefined ? {} : this.keysOn(this.pointed)) };
  }

  private keysOn(number: number): Keys {
    const node = this.reading?.nodes[number];
    const deciding = (accepted: boolean) => (): void => {
      if (node?.claim) {
        this.decide(node.claim, accepted);
      }
    };
    const fold = (): void => {
      this.toggle(number);
    };
    return { a: deciding(true), r: deciding(false), f: node?.foldable ? fold : undefined };
  }

  private fit = (): void => {
    this.hasOwnFolds = false;
    this.viewport.fit();
    void this.draw();
  };

  private unfoldAll = (): void => {
    [this.folded, this.hasOwnFolds] = [[], true];
    this.viewport.fit();
    void this.draw();
  };

  private toggle(number: number): void {
    const others = this.folded.filter((folded) => folded !== number);
    this.folded = others.length < this.folded.length ? others : [...others, number];
    this.hasOwnFolds = true;
    this.viewport.keepLegible();
    void this.draw().then(() => {
      this.group(number)?.focus();
    });
  }

  private async draw(): Promise<void> {
    const [reading, turn] = [this.reading, ++this.turn];
    if (!reading || !this.figure.isConnected) {
      return;
    }
    const own = this.hasOwnFolds ? { folded: this.folded } : undefined;
    this.viewport.height = reading.nodes.length <= SMALL_TREE ? ANY_HEIGHT : Math.max(LEAST_HEIGHT, window.innerHeight / 2);
    const size = { width: Math.floor(this.viewport.width / LEGIBLE_SCALE), height: Math.floor(this.viewport.height / LEGIBLE_SCALE) };
    const [width, height] = (/width="(\d+)" height="(\d+)"/.exec(reading.svg) ?? []).slice(1).map(Number);
    const isWhole = own ? own.folded.length === 0 : Number(width) <= size.width && Number(height) <= size.height;
    const drawn: Drawn = isWhole
      ? { svg: reading.svg, folded: [] }
      : await requestDrawing({ figure: reading.figure, ...(own ?? size) });
    const svg = new DOMParser().parseFromString(drawn.svg, "image/svg+xml").querySelector("svg");
    if (svg && turn === this.turn) {
      const hadFocus = this.viewport.canvas.querySelector<SVGGElement>("g.node:focus")?.dataset.node;
      this.folded = drawn.folded;
      this.enliven(svg, reading);
      this.viewport.show(svg);
      this.viewport.canvas.inert = false;
      this.group(Number(hadFocus))?.focus();
    }
  }

  private group(number: number): SVGGElement | null {
    return this.viewport.canvas.querySelector(`g.node[data-node="${String(number)}"]`);
  }

  private enliven(svg: SVGSVGElement, reading: Reading): void {
    const groups = Array.from(svg.querySelectorAll<SVGGElement>("g.node"));
    groups.forEach((group, index) => {
      const number = Number(group.dataset.node);
      const node = reading.nodes[number];
      if (!node) {
        return;
      }
      const { rule, location } = node;
      if (rule !== null && location) {
        group.setAttribute("role", "link");
        group.setAttribute("aria-label", rule);
        onActivate(group, () => {
          send({ type: "reveal", location });
        });
      }
      // The arrow keys move among the nodes, so Tab stops at the first alone.
      group.tabIndex = index === 0 ? 0 : -1;
      group.classList.toggle("clash", node.clashes);
      onPoint(group, (isHere) => {
        this.point(isHere ? number : undefined);
      });
      const step = (by: number) => (): void => groups[index + by]?.focus();
      onKeys(group, () => ({ ...this.keysOn(number), ArrowLeft: step(-1), ArrowRight: step(1) }));
      if (node.foldable && !this.folded.includes(number)) {
        group.after(handle(group, number));
      }
    });
    for (const toggle of Array.from(svg.querySelectorAll<SVGElement>(".fold, .handle"))) {
      toggle.addEventListener("click", () => {
        this.toggle(Number(toggle.dataset.node));
      });
    }
  }

  private point(number: number | undefined): void {
    this.pointed = number;
    const node = number === undefined ? undefined : this.reading?.nodes[number];
    if (node?.rule && node.location) {
      this.caption.replaceChildren(element("code", "", node.rule), describe(node.location));
      this.showFeatures(node);
    } else {
      const takesDecisions = this.reading?.nodes.some(({ claim }) => claim !== null);
      this.caption.replaceChildren(takesDecisions ? INSTRUCTION : "The nearest tree. Point at a node for its features.");
    }
  }

  private showFeatures(node: TreeNode | undefined): void {
    const hasFeatures = node && this.reading?.nodes.some(({ features }) => features !== null);
    this.matrix.replaceChildren(...(hasFeatures ? [element("span", "", node.label), element("pre", "", node.features ?? "[]")] : []));
  }
}

/** The point under a phrase's label where its branches meet, which folds it. */
function handle(group: SVGGElement, number: number): SVGElement {
  const label = group.querySelector("text");
  const made = document.createElementNS(SVG, "circle");
  made.setAttribute("cx", label?.getAttribute("x") ?? "0");
  made.setAttribute("cy", String(Number(label?.getAttribute("y")) + 8));
  made.setAttribute("r", "2.5");
  made.classList.add("handle");
  made.dataset.node = String(number);
  made.appendChild(document.createElementNS(SVG, "title")).append("Fold this phrase");
  return made;
}

function describe({ uri, range }: Location): string {
  const file = decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1));
  return ` ${file}:${String(range.start.line + 1)}`;
}
