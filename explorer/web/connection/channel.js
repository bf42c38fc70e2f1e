// Messages to session.py, one at a time. A slider's newer value replaces one that is still waiting,
// so however fast the hand, the picture is never more than one answer behind it.

const POLL_MS = 40;

export class Channel {
  /** `onAnswer` gets the server's message, and ours that it answers (undefined for a click on the map). */
  constructor(model, onAnswer) {
    Object.assign(this, { model, queue: [], flying: undefined });
    model.on("msg:custom", (message) => {
      const asked = message.answer ? this.flying : undefined;
      if (message.answer) this.flying = undefined;
      this.flush();
      clearTimeout(this.timer);
      if (message.pending) this.timer = setTimeout(() => this.idle && this.send("poll", "", { live: asked?.live }), POLL_MS);
      onAnswer(message, asked);
    });
  }

  get idle() {
    return !this.flying && !this.queue.length;
  }

  busy(name) {
    return [this.flying, ...this.queue].some((message) => message?.name === name);
  }

  send(name, text, { live = false, keyed = false } = {}) {
    const last = this.queue.at(-1);
    if (last?.name === name && (last.live || last.keyed)) this.queue.pop();
    this.queue.push({ name, text, live, keyed });
    this.flush();
  }

  flush() {
    if (this.flying || !this.queue.length) return;
    const { name, text, live } = (this.flying = this.queue.shift());
    this.model.send_msg({ name, text, live });
  }
}
