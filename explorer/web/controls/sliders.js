// Sliders under a hand, a key or a play button. While one is held, what it sends is marked live.

const SWEEP_SECONDS = 9; // there and back

export class Sliders {
  constructor(root, values, send) {
    Object.assign(this, { values, send, held: null, playing: null });
    root.addEventListener("pointerdown", ({ target }) => {
      if (target.matches("input, button[name]")) this.release();
      if (target.type === "range") this.hold(target);
    });
    root.addEventListener("input", ({ target }) => {
      if (target.type !== "range") return;
      if (this.playing) this.release();
      this.report(target);
    });
    root.addEventListener("click", ({ target }) => {
      const name = target.dataset.play;
      const again = target === this.playing;
      if (name || (this.playing && target.closest("button[name]"))) this.release();
      if (name && !again) this.play(target, root.querySelector(`[type=range][name=${name}]`));
    }, true);
  }

  hold(slider) {
    this.held = Object.assign(slider, { held: true, moved: false });
  }

  /** The hand has let go, anywhere on the page. */
  lift() {
    if (!this.playing) this.release();
  }

  release() {
    const { held, playing } = this;
    this.held = this.playing = null;
    if (playing) playing.ariaPressed = "false";
    if (!held) return;
    held.held = false;
    if (held.moved) this.report(held, false);
  }

  /** A slider may have stops: within half a step of one, it sends that stop's exact text. */
  report(slider, keyed = !slider.held) {
    const stops = this.values[`${slider.name}.slider`]?.stops ?? [];
    const stop = stops.find(([at]) => Math.abs(at - slider.value) <= slider.step / 2);
    slider.moved = true;
    this.send(slider.name, stop?.[1] ?? slider.value + (slider.dataset.unit ?? ""), { live: slider.held, keyed });
  }

  /** Swing about the present value: as far as data-sweep, or over most of the range. */
  play(button, slider) {
    this.hold(slider);
    this.playing = button;
    button.ariaPressed = "true";
    const start = +slider.value;
    const reach = +slider.dataset.sweep || 0.9 * (slider.max - slider.min);
    const [down, up] = [start - slider.min, slider.max - start].map((room) => Math.min(0.9 * room, reach));
    const began = performance.now();
    const tick = () => {
      if (this.playing !== button) return;
      const swing = Math.sin((2 * Math.PI * (performance.now() - began)) / (1000 * SWEEP_SECONDS));
      const before = slider.value;
      slider.value = start + swing * (swing > 0 ? up : down);
      if (slider.value !== before) this.report(slider);
      requestAnimationFrame(tick);
    };
    tick();
  }
}
