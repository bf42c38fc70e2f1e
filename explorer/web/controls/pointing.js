// What lights up in the picture when a pointer or the focus rests on something else.
import { cellOf } from "prism-explorer/controls/tables.js";
import { one, within } from "prism-explorer/dom.js";
/** @import { Page } from "prism-explorer/page.js" */

/** @param {Page} page */
export function listenToPointing(page) {
  const meaning = one(page.root, "#meaning");
  /** @type {HTMLElement | null} */ let pointed = null;
  const show = () => {
    const cell = cellOf(pointed);
    meaning.textContent = cell?.meaning ?? meaning.dataset.idle ?? "";
    page.viewer?.light(cell?.edges ?? null);
  };
  for (const type of ["pointerover", "focusin"]) {
    page.root.addEventListener(type, (event) => {
      pointed = within(event, "td");
      show();
    });
  }
  page.onAnswer(show);
}
