// Requests to components/base.py, one at a time. A slider's newer value replaces one that is still
// waiting, so however fast the hand, the picture is never more than one answer behind it.
/** @import { Answer, Request } from "prism-explorer/messages.js" */

/** `keyed`: it is one of a run of key presses. @typedef {{ live?: boolean, keyed?: boolean }} Manner */
/** @typedef {Request & { keyed: boolean }} Asked */
/** @typedef {(name: Request["name"], text: string, manner?: Manner) => void} Send */

const POLL_MS = 40;

export class Channel {
  /** @type {Asked[]} */ #queue = [];
  /** @type {Asked | undefined} */ #flying;
  /** Ids differ between views, since a notebook may show one component twice. */
  #prefix = Math.random().toString(36).slice(2);
  #count = 0;
  #timer = 0;
  #model;

  /** @param {Component} model @param {(answer: Answer, asked?: Asked) => void} onAnswer */
  constructor(model, onAnswer) {
    this.#model = model;
    model.on("msg:custom", (answer) => {
      const asked = answer.answers === this.#flying?.id ? this.#flying : undefined;
      if (asked) this.#flying = undefined;
      this.#flush();
      clearTimeout(this.#timer);
      const poll = () => this.idle && this.send("poll", "", { live: asked?.live });
      if (answer.pending) this.#timer = setTimeout(poll, POLL_MS);
      onAnswer(answer, asked);
    });
  }

  get idle() {
    return !this.#flying && !this.#queue.length;
  }

  /** Whether a control is ahead of the server. @param {string} name */
  busy(name) {
    return [this.#flying, ...this.#queue].some((request) => request?.name === name);
  }

  /** @type {Send} */
  send(name, text, { live = false, keyed = false } = {}) {
    const last = this.#queue.at(-1);
    if (last?.name === name && (last.live || last.keyed)) this.#queue.pop();
    this.#queue.push({ id: `${this.#prefix}-${this.#count++}`, name, text, live, keyed });
    this.#flush();
  }

  #flush() {
    if (this.#flying) return;
    this.#flying = this.#queue.shift();
    if (!this.#flying) return;
    const { id, name, text, live } = this.#flying;
    this.#model.send_msg({ id, name, text, live });
  }
}
