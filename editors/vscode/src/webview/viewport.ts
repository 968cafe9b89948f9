/** A drawing that fits its pane until the user zooms or pans. */

import { element } from "./dom";

export const LEGIBLE_SCALE = 0.8;
const ZOOM_STEP = 1.25;
const SCALES = { least: 0.05, most: 4 };
/** A press that moves further than this pans, and is no click. */
const DRAG_PX = 4;

export class Viewport {
  readonly canvas = element("div", "canvas");
  /** A taller drawing shrinks to this, as far as it stays legible. */
  height = Infinity;
  /** Unless the user has zoomed, the drawing shrinks to fit, but no further than this. */
  private leastScale = 0;
  private zoom: number | undefined;
  private svg: SVGSVGElement | undefined;

  constructor() {
    this.canvas.tabIndex = 0;
    this.canvas.addEventListener(
      "wheel",
      (event) => {
        // A pinch on a touchpad arrives as this too.
        if (event.ctrlKey || event.metaKey) {
          event.preventDefault();
          this.zoomBy(Math.exp(-event.deltaY / 400), event);
        }
      },
      { passive: false },
    );
    this.canvas.addEventListener("pointerdown", (event) => {
      this.pan(event);
    });
  }

  /** The pixels that a drawing has. */
  get width(): number {
    return this.canvas.clientWidth;
  }

  show(svg: SVGSVGElement): void {
    const { scrollLeft, scrollTop } = this.canvas;
    this.canvas.replaceChildren((this.svg = svg));
    this.resize();
    this.canvas.scrollTo(scrollLeft, scrollTop);
  }

  fit(): void {
    [this.zoom, this.leastScale] = [undefined, 0];
    this.resize();
  }

  /** From now on a wider drawing scrolls rather than shrinking until it is illegible. */
  keepLegible(): void {
    this.leastScale = Math.min(LEGIBLE_SCALE, this.scale);
  }

  zoomIn = (): void => {
    this.zoomBy(ZOOM_STEP);
  };

  zoomOut = (): void => {
    this.zoomBy(1 / ZOOM_STEP);
  };

  resize(): void {
    if (this.svg) {
      this.svg.style.width = `${String(Math.floor(this.svg.viewBox.baseVal.width * this.scale))}px`;
    }
  }

  private get scale(): number {
    const { width, height } = this.svg?.viewBox.baseVal ?? { width: 1, height: 1 };
    const fitting = Math.min(1, this.width / width, Math.max(LEGIBLE_SCALE, this.height / height));
    return this.zoom ?? Math.max(this.leastScale, fitting);
  }

  /** What is under `centre`, or else in the middle, stays there. */
  private zoomBy(factor: number, centre?: { x: number; y: number }): void {
    const [pane, before] = [this.canvas.getBoundingClientRect(), this.svg?.getBoundingClientRect()];
    const { x, y } = centre ?? { x: pane.x + pane.width / 2, y: pane.y + pane.height / 2 };
    this.zoom = Math.min(SCALES.most, Math.max(SCALES.least, this.scale * factor));
    this.resize();
    const after = this.svg?.getBoundingClientRect();
    if (before && after) {
      const growth = after.width / before.width;
      this.canvas.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
    }
  }

  private pan(press: PointerEvent): void {
    // Touch pans by itself, and so does a scroll bar.
    if (press.button !== 0 || press.pointerType === "touch" || press.target === this.canvas) {
      return;
    }
    const { scrollLeft, scrollTop } = this.canvas;
    const drag = new AbortController();
    const move = ({ x, y, pointerId }: PointerEvent): void => {
      if (this.canvas.hasPointerCapture(pointerId) || Math.hypot(x - press.x, y - press.y) > DRAG_PX) {
        this.canvas.setPointerCapture(pointerId);
        this.canvas.scrollTo(scrollLeft + press.x - x, scrollTop + press.y - y);
      }
    };
    const end = (): void => {
      drag.abort();
    };
    window.addEventListener("pointermove", move, { signal: drag.signal });
    window.addEventListener("pointerup", end, { signal: drag.signal });
    window.addEventListener("pointercancel", end, { signal: drag.signal });
  }
}
