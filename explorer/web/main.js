// The entry point of every component.
import { openDashboard } from "prism-explorer/dashboard.js";
import { Page } from "prism-explorer/page.js";

/** @param {{ model: Component }} given */
export function render({ model }) {
  const page = new Page(model);
  if (page.root.querySelector("main")) {
    openDashboard(page, model);
  } else {
    page.root.classList.add("part");
    page.send("hello", "");
  }
  return page.root;
}
