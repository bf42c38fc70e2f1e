// The tour: pointing at each step's control, and its keys, which a presenter's clicker sends too.
import { all, one, within } from "prism-explorer/dom.js";
/** @import { Page } from "prism-explorer/page.js" */

/** @type {Record<string, string | undefined>} */
const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Escape: "leave" };

/** @param {Page} page @param {KeyboardEvent} event */
function press(page, event) {
  const [target] = event.composedPath();
  const step = KEYS[event.key];
  const taken = target instanceof Element && target.matches(event.key.startsWith("Arrow") ? "input" : "[type=text]");
  const elsewhere = taken || event.defaultPrevented || event.altKey || page.root.querySelector(":popover-open");
  if (!page.values.tour || !step || elsewhere) return;
  event.preventDefault();
  page.sliders.release();
  page.send("tour", step);
}

/** @param {Page} page @param {HTMLElement} keysFrom */
export function listenToTour(page, keysFrom) {
  const { root, signal } = page;
  keysFrom.addEventListener("keydown", (event) => press(page, event), { signal });
  // A slider or the picture takes the arrows only if it was reached with Tab, and so wears the focus ring.
  root.addEventListener("pointerup", (event) => {
    if (page.values.tour && within(event, "[type=range], canvas")) one(root, ".tour").focus({ preventScroll: true });
  });
  let title = "";
  page.onAnswer(() => {
    const { tour } = page.values;
    const fresh = title !== tour?.title;
    title = tour?.title ?? "";
    root.classList.toggle("touring", Boolean(tour));
    for (const part of all(root, "[data-part]")) {
      part.classList.toggle("pointed", part.dataset.part === tour?.part && !tour?.done);
    }
    // The control, and whatever else the step speaks of, may be a screen away on a phone.
    for (const part of fresh && tour ? all(root, `[data-part=${tour.part}], [data-reveal=${tour.part}]`) : []) {
      requestAnimationFrame(() => part.scrollIntoView({ block: "nearest" }));
    }
  });
}
