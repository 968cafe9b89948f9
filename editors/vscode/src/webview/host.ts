/** What the page asks of the extension. */

import type { DrawRequest, Drawn, MessageFromPage } from "../protocol";

const host = acquireVsCodeApi();
let drawing: { id: number; resolve: (drawn: Drawn) => void } | undefined;

export function send(message: MessageFromPage): void {
  host.postMessage(message);
}

/** Only the latest request is answered. */
export function requestDrawing(request: DrawRequest): Promise<Drawn> {
  return new Promise((resolve) => {
    drawing = { id: (drawing?.id ?? 0) + 1, resolve };
    send({ type: "draw", id: drawing.id, request });
  });
}

export function receiveDrawing(id: number, drawn: Drawn): void {
  if (id === drawing?.id) {
    drawing.resolve(drawn);
  }
}
