// The tour from the keyboard, or a presenter's clicker.
/** @import { Page } from "prism-explorer/page.js" */

/** @type {Record<string, string | undefined>} */
const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Escape: "leave" };

/** @param {Page} page @param {KeyboardEvent} event */
export function tourKey(page, event) {
  const [target] = event.composedPath();
  const step = KEYS[event.key];
  // A slider keeps its arrows, but a clicker must work after a drag too.
  const taken = target instanceof Element && target.matches(event.key.startsWith("Arrow") ? "input" : "[type=text]");
  const elsewhere = taken || event.defaultPrevented || event.altKey || page.root.querySelector(":popover-open");
  if (!page.values.tour || !step || elsewhere) return;
  event.preventDefault();
  page.sliders.release();
  page.send("tour", step);
}
