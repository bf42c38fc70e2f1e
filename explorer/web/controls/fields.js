// Text fields. What is being typed, or was refused, is never overwritten.
import { all, inputOf, set } from "prism-explorer/dom.js";
/** @import { FieldName, SliderName, Values } from "prism-explorer/messages.js" */
/** @import { Send } from "prism-explorer/connection/channel.js" */

/** @param {HTMLInputElement} input */
const nameOf = (input) => /** @type {FieldName} */ (input.name);

export class Fields {
  /** @type {WeakMap<HTMLInputElement, "typing" | "sent">} */ #stages = new WeakMap();
  #root;
  #send;

  /** @param {HTMLElement} root @param {Send} send */
  constructor(root, send) {
    this.#root = root;
    this.#send = send;
    /** @template {keyof HTMLElementEventMap} K
     * @param {K} type @param {(input: HTMLInputElement, event: HTMLElementEventMap[K]) => void} listener */
    const on = (type, listener) =>
      root.addEventListener(type, (event) => {
        const input = inputOf(event, "text");
        if (input) listener(input, event);
      });
    on("input", (input) => this.#stages.set(input, "typing"));
    on("focusout", (input) => this.#commit(input));
    on("focusin", (input) => input.closest("td") && send("edge", input.name, { keyed: true }));
    on("paste", (input, event) => this.#paste(input, event));
    on("keydown", (input, { key }) => {
      if (key === "Enter") this.#commit(input);
      if (key !== "Escape") return;
      this.#stages.delete(input);
      send("dismiss", "");
    });
  }

  /** @param {HTMLInputElement} input */
  #commit(input) {
    if (this.#stages.get(input) !== "typing") return;
    this.#stages.set(input, "sent");
    this.#send(nameOf(input), input.value);
  }

  /** A one-line field would turn the line ends of a spreadsheet's column into spaces.
   * @param {HTMLInputElement} input @param {ClipboardEvent} event */
  #paste(input, event) {
    const text = event.clipboardData?.getData("text").trim() ?? "";
    if (!/[\r\n]/.test(text)) return;
    event.preventDefault();
    input.setRangeText(text.replace(/,?\r?\n|\r/g, "; "), input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    this.#stages.set(input, "typing");
  }

  /** @param {Values} values @param {(name: string) => boolean} busy whether a control is ahead of the server */
  update(values, busy) {
    for (const input of all(this.#root, "[type=text][name]", HTMLInputElement)) {
      const refused = values.invalid === input.name;
      const stage = this.#stages.get(input);
      set(input, "ariaInvalid", String(refused));
      input.classList.toggle("picked", values.edge === input.name);
      if (refused || stage === "typing" || (stage === "sent" && busy(input.name))) continue;
      this.#stages.delete(input);
      set(input, "value", values.fields?.[nameOf(input)] ?? values.sliders?.[/** @type {SliderName} */ (input.name)]?.text ?? "");
    }
  }
}
