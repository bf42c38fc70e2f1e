// The server's named values, put into the page. Text only ever goes in as text.
//
//   data-text, data-table, data-colour   the element shows that value
//   data-show, data-enable               a condition: "a !b c=x | d" is (a and not b and c is x) or d
//   name                                 a field shows that value; a button is pressed if it holds its own
import { fillTable } from "prism-explorer/controls/tables.js";

function holds(condition, values) {
  const test = (term) => {
    const [, not, name, wanted] = term.match(/^(!?)([^=]+)=?(.*)$/);
    return (wanted ? values[name] === wanted : Boolean(values[name])) !== Boolean(not);
  };
  return condition.split(" | ").some((terms) => terms.split(" ").every(test));
}

function set(element, property, value) {
  if (element[property] !== value) element[property] = value;
}

/** `busy` tells whether a control is ahead of the server, and so must not be set back. */
export function bind(root, values, changed, busy) {
  const each = (selector, action) => root.querySelectorAll(selector).forEach((e) => action(e, e.dataset));
  each("[data-text]", (e, { text }) => text in changed && set(e, "textContent", values[text] ?? ""));
  each("[data-table]", (e, { table }) => table in changed && fillTable(e, values[table]));
  each("[data-colour]", (e, { colour }) => (e.style.background = values[colour] ?? ""));
  each("[data-show]", (e, { show }) => set(e, "hidden", !holds(show, values)));
  each("[data-enable]", (e, { enable }) => set(e, "disabled", !holds(enable, values)));
  each("button[name][aria-pressed]", (e) => set(e, "ariaPressed", String(values[e.name] === e.value)));
  each("[data-family]", (e, { family }) => e.classList.toggle("picked", Boolean(values.edge?.startsWith(family))));

  each("input[type=text][name]", (input) => {
    const refused = values.invalid === input.name;
    set(input, "ariaInvalid", String(refused));
    input.classList.toggle("picked", values.edge === input.name);
    if (refused || input.typing || input.sent && busy(input.name)) return;
    input.sent = false;
    set(input, "value", input.parentElement.cell?.text ?? values[input.name] ?? "");
  });
  each("input[type=range]", (input) => {
    const slider = values[`${input.name}.slider`];
    if (!slider) return;
    set(input, "ariaValueText", slider.spoken);
    if (input.held || busy(input.name)) return;
    for (const key of ["min", "max", "step", "value"]) if (key in slider) set(input, key, String(slider[key]));
  });
}

/** Buttons and fields send their name and text. */
export function listenToFields(root, send, restore) {
  const isField = ({ type, name }) => type === "text" && name;
  const commit = (input) => {
    if (!input.typing) return;
    Object.assign(input, { typing: false, sent: true });
    send(input.name, input.value);
  };
  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button[name]");
    if (button) send(button.name, button.value);
  });
  root.addEventListener("input", ({ target }) => isField(target) && (target.typing = true));
  root.addEventListener("focusout", ({ target }) => isField(target) && commit(target));
  root.addEventListener("focusin", ({ target }) => target.parentElement?.cell?.field && send("edge", target.name, { keyed: true }));
  root.addEventListener("keydown", (event) => {
    if (!isField(event.target)) return;
    if (event.key === "Enter") commit(event.target);
    if (event.key === "Escape") {
      event.target.typing = false;
      restore();
    }
  });
  // A one-line field would turn the line ends of a spreadsheet's column into spaces.
  root.addEventListener("paste", (event) => {
    const { target } = event;
    const text = event.clipboardData.getData("text").trim();
    if (!isField(target) || !/[\r\n]/.test(text)) return;
    event.preventDefault();
    target.setRangeText(text.replace(/,?\r?\n|\r/g, "; "), target.selectionStart, target.selectionEnd, "end");
    target.typing = true;
  });
}
