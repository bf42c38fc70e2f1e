// Sliders under a hand, a key or a play button. While one is held, what it sends is marked live.
import { all, inputOf, one, set, within } from "prism-explorer/dom.js";
/** @import { SliderName, Values } from "prism-explorer/messages.js" */
/** @import { Send } from "prism-explorer/connection/channel.js" */

const SWEEP_SECONDS = 9; // there and back

/** @param {HTMLInputElement} input */
const nameOf = (input) => /** @type {SliderName} */ (input.name);

export class Sliders {
  /** @type {{ input: HTMLInputElement, moved: boolean, player?: HTMLElement } | null} */ #held = null;
  /** @type {Values["sliders"]} */ #settings;
  #root;
  #send;

  /** @param {HTMLElement} root @param {Send} send @param {AbortSignal} signal */
  constructor(root, send, signal) {
    this.#root = root;
    this.#send = send;
    root.addEventListener("pointerdown", (event) => {
      const input = inputOf(event, "range");
      if (within(event, "input, button[name]")) this.release();
      if (input) this.#held = { input, moved: false };
    });
    root.addEventListener("input", (event) => {
      const input = inputOf(event, "range");
      if (input && this.#held?.player) this.release();
      if (input) this.#report(input);
    });
    root.addEventListener("click", (event) => this.#click(event), true);
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, () => this.#held?.player || this.release(), { signal });
    }
  }

  /** @param {Values} values @param {(name: string) => boolean} busy whether a control is ahead of the server */
  update(values, busy) {
    this.#settings = values.sliders;
    for (const input of all(this.#root, "[type=range]", HTMLInputElement)) {
      const slider = values.sliders?.[nameOf(input)];
      if (!slider) continue;
      set(input, "ariaValueText", slider.spoken);
      if (input === this.#held?.input || busy(input.name)) continue;
      for (const key of /** @type {const} */ (["min", "max", "step", "value"])) {
        if (key in slider) set(input, key, String(slider[key]));
      }
    }
  }

  release() {
    const held = this.#held;
    this.#held = null;
    if (held?.player) held.player.ariaPressed = "false";
    if (held?.moved) this.#report(held.input, false);
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const player = within(event, "[data-play]");
    const playing = this.#held?.player;
    if (player || (playing && within(event, "button[name]"))) this.release();
    if (player && player !== playing) this.#play(player);
  }

  /** Within half a step of a stop, a slider sends that stop's exact text. @param {HTMLInputElement} input */
  #report(input, keyed = input !== this.#held?.input) {
    const stops = this.#settings?.[nameOf(input)]?.stops ?? [];
    const stop = stops.find(([at]) => Math.abs(at - input.valueAsNumber) <= Number(input.step) / 2);
    const held = this.#held?.input === input ? this.#held : null;
    if (held) held.moved = true;
    this.#send(nameOf(input), stop?.[1] ?? input.value + (input.dataset.unit ?? ""), { live: Boolean(held), keyed });
  }

  /** Swing about the present value: as far as data-sweep, or over most of the range. @param {HTMLElement} player */
  #play(player) {
    const input = one(this.#root, `[type=range][name=${player.dataset.play}]`, HTMLInputElement);
    const held = (this.#held = { input, moved: false, player });
    player.ariaPressed = "true";
    const [start, low, high] = [input.value, input.min, input.max].map(Number);
    const reach = Number(input.dataset.sweep) || 0.9 * (high - low);
    const [down, up] = [start - low, high - start].map((room) => Math.min(0.9 * room, reach));
    const began = performance.now();
    const tick = () => {
      if (this.#held !== held) return;
      const swing = Math.sin((2 * Math.PI * (performance.now() - began)) / (1000 * SWEEP_SECONDS));
      const before = input.value;
      input.valueAsNumber = start + swing * (swing > 0 ? up : down);
      if (input.value !== before) this.#report(input);
      requestAnimationFrame(tick);
    };
    tick();
  }
}
