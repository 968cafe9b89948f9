/** An element with classes and children. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classes: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (classes !== "") {
    made.className = classes;
  }
  made.append(...children);
  return made;
}

/** Makes `target` answer to a click, and to Enter or Space. */
export function onActivate(target: HTMLElement | SVGElement, act: () => void): void {
  target.tabIndex = 0;
  target.addEventListener("click", act);
  target.addEventListener("keydown", (event) => {
    if (event instanceof KeyboardEvent && (event.key === "Enter" || event.key === " ")) {
      event.preventDefault();
      act();
    }
  });
}

export function button(classes: string, title: string, act: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const made = element("button", classes, ...children);
  made.title = title;
  made.addEventListener("click", act);
  return made;
}

/** What each key does, by `KeyboardEvent.key`. */
export type Keys = Record<string, (() => void) | undefined>;

/** Makes `target` answer to keys that are pressed alone or with Shift. */
export function onKeys(target: EventTarget, keys: () => Keys): void {
  target.addEventListener("keydown", (event) => {
    if (event instanceof KeyboardEvent && !event.defaultPrevented && !(event.ctrlKey || event.metaKey || event.altKey)) {
      const act = keys()[event.key];
      if (act) {
        event.preventDefault();
        act();
      }
    }
  });
}

/** Calls `point` with true when the mouse or the focus comes to `target`, and with false when it leaves. */
export function onPoint(target: Element, point: (isHere: boolean) => void): void {
  for (const event of ["mouseenter", "focusin", "mouseleave", "focusout"]) {
    target.addEventListener(event, () => {
      point(event === "mouseenter" || event === "focusin");
    });
  }
}
