// Drawing on a flat canvas, in CSS pixels and the page's colours.
/** @import { Camera, Point } from "prism-explorer/viewer/camera.js" */

export const DARK_INK = "#141a24";

/** The page's colours and fonts. @param {Element} element */
export function lookOf(element) {
  const style = getComputedStyle(element);
  const names = ["ink", "muted", "paper", "accent", "warning", "ball", "math", "weight"];
  const [ink, muted, paper, accent, warning, ball, math, weight] = names.map((name) => style.getPropertyValue(`--${name}`));
  const room = Math.max(12, Math.min(element.clientWidth, element.clientHeight) / 24); // a small picture takes small labels
  const type = { math, font: style.fontFamily, size: Math.min(parseFloat(style.fontSize), room) };
  return { ink, muted, paper, accent, warning, ball, weight: Number(weight), ...type };
}

/** @typedef {ReturnType<typeof lookOf>} Look */

export class Pen {
  /** Size a canvas for the camera, and blank it.
   * @param {HTMLCanvasElement} canvas @param {Camera} camera @param {Look} look @param {number} ratio */
  constructor(canvas, camera, look, ratio) {
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // The hint keeps dashes and labels on the processor, which is quicker at them than a weak GPU.
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, camera.width + 1, camera.height + 1);
    this.camera = camera;
    this.look = look;
  }

  /** @param {Point[][]} runs */
  #trace(runs) {
    this.context.beginPath();
    for (const run of runs) run.forEach(([x, y], i) => this.context[i ? "lineTo" : "moveTo"](x, y));
  }

  /** @param {Point[][]} runs @param {string} colour @param {number} width @param {{ dash?: number[], alpha?: number }} how */
  stroke(runs, colour, width, { dash = [], alpha = 1 } = {}) {
    const { context, look } = this;
    this.#trace(runs);
    context.setLineDash(dash.map((length) => length * look.weight));
    Object.assign(context, { strokeStyle: colour, lineWidth: width * look.weight, globalAlpha: alpha });
    Object.assign(context, { lineJoin: "round", lineCap: dash.length ? "butt" : "round" });
    context.stroke();
    context.globalAlpha = 1;
  }

  /** @param {Point[][]} runs @param {string | CanvasGradient} colour @param {number} alpha */
  fill(runs, colour, alpha) {
    this.#trace(runs);
    Object.assign(this.context, { fillStyle: colour, globalAlpha: alpha });
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  /** @param {Point[][]} runs @param {string} colour */
  hatch(runs, colour) {
    const { width, height } = this.camera;
    const lines = [];
    for (let x = 0; x < width + height; x += 6 * this.look.weight) lines.push([[x, 0], [x - height, height]]);
    this.context.save();
    this.#trace(runs);
    this.context.clip();
    this.stroke(lines, colour, 0.9, { alpha: 0.75 });
    this.context.restore();
  }

  /** @param {Point} point @param {string} colour */
  dot([x, y], colour, hollow = false) {
    const spot = [[[x, y], [x, y + 0.01]]];
    this.stroke(spot, this.look.paper, hollow ? 12 : 9);
    this.stroke(spot, colour, hollow ? 10 : 6.5);
    if (hollow) this.stroke(spot, this.look.paper, 6);
  }
}
