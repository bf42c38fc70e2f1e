// What every component has: its markup, the channel, and whichever controls, picture and plots that holds.
import { Channel } from "prism-explorer/connection/channel.js";
import { decode } from "prism-explorer/connection/decode.js";
import { bind, listenToButtons } from "prism-explorer/controls/bind.js";
import { Fields } from "prism-explorer/controls/fields.js";
import { Sliders } from "prism-explorer/controls/sliders.js";
import { all, inputOf, one } from "prism-explorer/dom.js";
import { Plots } from "prism-explorer/plots/plots.js";
import { Viewer } from "prism-explorer/viewer/viewer.js";
/** @import { Answer, Values } from "prism-explorer/messages.js" */
/** @import { SentRequest, Send } from "prism-explorer/connection/channel.js" */

export class Page {
  /** @type {Values} */ values = {};
  root = document.createElement("div");
  /** @type {((answer: Answer, asked?: SentRequest) => void)[]} */ #listeners = [];
  /** Called when the server falls silent. */
  onSilence = () => {};
  #pending = false;
  #channel;
  #fields;
  #plots;

  /** @param {Component} model */
  constructor(model) {
    const { root, send } = this;
    const closing = new AbortController();
    model.on("remove", () => closing.abort());
    /** It ends whatever listens outside `root`. */
    this.signal = closing.signal;
    root.className = "app";
    root.innerHTML = model.esm_constants.markup;
    const [picture] = all(root, ".picture");
    this.viewer = picture ? new Viewer(picture, model.esm_constants, send, this.signal) : null;
    this.sliders = new Sliders(root, send, this.signal);
    this.#fields = new Fields(root, send);
    this.#plots = new Plots(this, model, () => this.#showBusy());
    this.#channel = new Channel(model, (answer, asked) => this.#show(answer, asked), () => this.markOutOfDate());
    listenToButtons(root, send);
    root.addEventListener("input", (event) => {
      const input = inputOf(event, "range");
      if (input?.name === "explode") this.viewer?.explode(input.valueAsNumber);
    });
  }

  /** @type {Send} */
  send = (name, text, options) => {
    this.root.ariaBusy = "true";
    this.#channel.send(name, text, options);
  };

  /** @param {(answer: Answer, asked?: SentRequest) => void} listener */
  onAnswer(listener) {
    this.#listeners.push(listener);
  }

  get unanswered() {
    return this.#channel.unanswered;
  }

  /** Whether the server has left a request unanswered for too long, or has gone. */
  get waiting() {
    return this.root.classList.contains("stale");
  }

  /** Mark what is shown as out of date. The controls go on working, and their requests wait. */
  markOutOfDate() {
    this.#setWaiting(true);
    this.onSilence();
  }

  /** @param {boolean} waiting */
  #setWaiting(waiting) {
    this.root.classList.toggle("stale", waiting);
    one(this.root, "#stale").hidden = !waiting;
  }

  #showBusy() {
    this.root.ariaBusy = String(!this.#channel.idle || this.#pending || this.#plots.loading);
  }

  /** @param {Answer} answer @param {SentRequest} [asked] */
  #show(answer, asked) {
    const values = (this.values = decode(this.values, answer));
    const busy = (/** @type {string} */ name) => this.#channel.busy(name);
    this.root.classList.toggle("dark", values.dark);
    this.root.classList.toggle("present", values.present === "1");
    this.root.classList.toggle("enlarged", (values.enlarge ?? "none") !== "none");
    bind(this.root, values);
    this.#fields.update(values, busy);
    this.sliders.update(values, busy, answer.pending);
    this.#plots.update(values);
    this.viewer?.update(values, answer.camera);
    if (this.sliders.held?.name !== "explode" && !busy("explode")) this.viewer?.explode(values.explode ?? 0);
    for (const listener of this.#listeners) listener(answer, asked);
    // What was asked during a silence is still out of date until its own answer comes.
    if (asked && this.#channel.unanswered.every(({ live }) => live)) this.#setWaiting(false);
    this.#pending = answer.pending;
    this.#showBusy();
  }
}
