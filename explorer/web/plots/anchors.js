// Where each label of a plot hangs, so that it stays in the frame and covers no other label or mark.
/** @import { Plot } from "prism-explorer/messages.js" */

/** Bokeh's anchors, each with where it puts the label's top left corner, as shares of its size.
 * @type {Record<string, number[]>} */
const CORNERS = {
  bottom_left: [0, -1], bottom_right: [-1, -1], top_left: [0, 0], top_right: [-1, 0],
  center: [-0.5, -0.5], bottom_center: [-0.5, -1], top_center: [-0.5, 0], center_left: [0, -0.5], center_right: [-1, -0.5],
};
const BESIDE = Object.keys(CORNERS).slice(0, 4);
const OVER = [...Object.keys(CORNERS).slice(4), ...BESIDE];
const PADDING = [6, 4]; // as in plots/chart.py

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {number[]} a @param {number[]} b boxes, as left, top, width and height */
const meet = (a, b) => a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];

/** The marks with their anchors. An earlier label chooses first, and one with no room is left out.
 * @param {Plot} plot @param {number} width @param {number} height @param {number} size of the type */
export function anchored({ x, y, marks }, width, height, size) {
  ruler.font = `${size}px system-ui, sans-serif`;
  const points = marks.map((mark) => [(width * (mark.x - x.start)) / (x.end - x.start), (height * (y.end - mark.y)) / (y.end - y.start)]);
  const dots = points.map(([u, v], i) => (marks[i].size ? [u - 3, v - 3, 6, 6] : [0, 0, 0, 0]));
  /** @type {number[][]} */ const taken = [];
  return marks.map((mark, i) => {
    const [w, h] = [ruler.measureText(mark.label ?? "").width + 2 * PADDING[0], 1.15 * size + 2 * PADDING[1]];
    const boxAt = (/** @type {string} */ name) => [points[i][0] + CORNERS[name][0] * w, points[i][1] + CORNERS[name][1] * h, w, h];
    const letters = (/** @type {number[]} */ [left, top]) => [left + PADDING[0] - 1, top + PADDING[1], w - 2 * PADDING[0] + 2, h - 2 * PADDING[1]];
    const fits = (/** @type {number[]} */ box) =>
      box[0] >= 0 && box[1] >= 0 && box[0] + box[2] <= width && box[1] + box[3] <= height &&
      !taken.some((other) => meet(box, other)) && !dots.some((dot, j) => j !== i && meet(box, dot));
    const anchor = mark.label && (mark.size ? BESIDE : OVER).find((name) => fits(letters(boxAt(name))));
    if (anchor) taken.push(boxAt(anchor));
    return { ...mark, label: anchor ? mark.label : null, anchor: anchor || "center", plate: mark.size ? 0 : 0.85 };
  });
}
