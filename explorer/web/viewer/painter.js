// Drawing on a flat canvas, in CSS pixels and the page's colours.
/** @import { Camera, Point } from "prism-explorer/viewer/camera.js" */

export const DARK_INK = "#141a24";

/** Red, green and blue, from 0 to 255. @param {string} hex */
export const channels = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));

/** The page's colours and fonts. @param {Element} element */
export function themeOf(element) {
  const style = getComputedStyle(element);
  const names = ["ink", "muted", "paper", "accent", "warning", "ball", "fog", "math", "weight"];
  const [ink, muted, paper, accent, warning, ball, fog, math, weight] = names.map((name) => style.getPropertyValue(`--${name}`));
  const room = Math.max(12, Math.min(element.clientWidth, element.clientHeight) / 24); // a small picture takes small labels
  const type = { math, font: style.fontFamily, size: Math.min(parseFloat(style.fontSize), room) };
  return { ink, muted, paper, accent, warning, ball, fog, weight: Number(weight), ...type };
}

/** @typedef {ReturnType<typeof themeOf>} Theme */

export class Painter {
  /** Size a canvas for the camera, and blank it.
   * @param {HTMLCanvasElement} canvas @param {Camera} camera @param {Theme} theme @param {number} ratio */
  constructor(canvas, camera, theme, ratio) {
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // The hint keeps dashes and labels on the processor, which is quicker at them than a weak GPU.
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, camera.width + 1, camera.height + 1);
    this.camera = camera;
    this.theme = theme;
  }

  /** @param {Point[][]} lines */
  #trace(lines) {
    this.context.beginPath();
    for (const line of lines) line.forEach(([x, y], i) => this.context[i ? "lineTo" : "moveTo"](x, y));
  }

  /** @param {Point[][]} lines @param {string} colour @param {number} width @param {{ dash?: number[], alpha?: number }} how */
  stroke(lines, colour, width, { dash = [], alpha = 1 } = {}) {
    const { context, theme } = this;
    this.#trace(lines);
    context.setLineDash(dash.map((length) => length * theme.weight));
    Object.assign(context, { strokeStyle: colour, lineWidth: width * theme.weight, globalAlpha: alpha });
    Object.assign(context, { lineJoin: "round", lineCap: dash.length ? "butt" : "round" });
    context.stroke();
    context.globalAlpha = 1;
  }

  /** @param {Point[][]} lines @param {string | CanvasGradient} colour @param {number} alpha */
  fill(lines, colour, alpha) {
    this.#trace(lines);
    Object.assign(this.context, { fillStyle: colour, globalAlpha: alpha });
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  /** @param {Point[][]} lines @param {string} colour */
  hatch(lines, colour) {
    const { width, height } = this.camera;
    const diagonals = [];
    for (let x = 0; x < width + height; x += 6 * this.theme.weight) diagonals.push([[x, 0], [x - height, height]]);
    this.context.save();
    this.#trace(lines);
    this.context.clip();
    this.stroke(diagonals, colour, 0.9, { alpha: 0.75 });
    this.context.restore();
  }

  /** Make a rectangle transparent again. @param {[number, number, number, number]} area */
  erase(...area) {
    Object.assign(this.context, { globalCompositeOperation: "destination-out", fillStyle: DARK_INK });
    this.context.fillRect(...area);
    this.context.globalCompositeOperation = "source-over";
  }

  /** @param {Point} point @param {string} colour */
  dot([x, y], colour, hollow = false) {
    const spot = [[[x, y], [x, y + 0.01]]];
    this.stroke(spot, this.theme.paper, hollow ? 12 : 9);
    this.stroke(spot, colour, hollow ? 10 : 6.5);
    if (hollow) this.stroke(spot, this.theme.paper, 6);
  }
}
