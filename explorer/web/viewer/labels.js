// Labels that keep clear of each other.
import { clamp } from "prism-explorer/dom.js";
import { DARK_INK } from "prism-explorer/viewer/pen.js";
/** @import { Point } from "prism-explorer/viewer/camera.js" */
/** @import { Pen } from "prism-explorer/viewer/pen.js" */

/** The point of a w × h box round the second point that is nearest to the first.
 * @param {Point} from @param {Point} centre @param {number} w @param {number} h */
const nearest = ([x, y], [u, v], w, h) => [clamp(x, u - w / 2, u + w / 2), clamp(y, v - h / 2, v + h / 2)];

export class Labels {
  /** @type {{ x: number, y: number, w: number }[]} */ taken = [];

  /** @param {Pen} pen */
  constructor(pen) {
    this.pen = pen;
  }

  /** A label on a plate, `push` pixels out from the centre, or on a leader if it would cover another.
   * @param {Point} point @param {string} text @param {string} colour */
  add([x, y], text, colour, push = 0, plate = true) {
    const { context, camera, look } = this.pen;
    const [, symbol, rest] = text.match(/^(\S{1,2}(?=[₀-₉ *]|$)[₀-₉]*)?(.*)$/u) ?? [];
    const parts = [[symbol ?? "", `italic ${1.25 * look.size}px ${look.math}`], [rest, `${look.size}px ${look.font}`]];
    const widths = parts.map(([part, font]) => {
      context.font = font;
      return context.measureText(part).width;
    });
    const [w, h] = [widths[0] + widths[1] + 0.6 * look.size, 1.45 * look.size];
    const anchor = [x, y];
    const outwards = Math.atan2(y - camera.height / 2, x - camera.width / 2);
    const place = (/** @type {number} */ out, /** @type {number} */ turn) => [
      clamp(x + Math.cos(outwards + turn) * (out && out + w / 2), w / 2, camera.width - w / 2),
      y + Math.sin(outwards + turn) * (out && out + h / 2),
    ];
    const free = (/** @type {Point} */ [u, v]) => this.taken.every((t) => Math.abs(t.x - u) > (t.w + w) / 2 || Math.abs(t.y - v) > h - 2);
    if (x < 0 || x > camera.width) return;
    const first = place(push, 0);
    const others = plate ? [8, 22, 40].flatMap((out) => [0, 1, -1, 2, -2].map((turn) => place(push + out, turn))) : [];
    const found = [first, ...others].find(free);
    if (!found) return;
    [x, y] = found;
    this.taken.push({ x, y, w: plate ? w : w - look.size });
    if (found !== first) this.pen.stroke([[anchor, nearest(anchor, found, w, h)]], DARK_INK, 1);
    if (plate) {
      context.beginPath();
      context.roundRect(x - w / 2, y - h / 2, w, h, h / 4);
      Object.assign(context, { fillStyle: look.paper, globalAlpha: 0.9 });
      context.fill();
    }
    Object.assign(context, { fillStyle: colour, globalAlpha: 1 });
    let left = x - (widths[0] + widths[1]) / 2;
    parts.forEach(([part, font], i) => {
      context.font = font;
      context.fillText(part, left, y + 0.36 * look.size);
      left += widths[i];
    });
  }
}
