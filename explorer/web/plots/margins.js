// One left and one right margin for plots above each other, so that they share their horizontal axis to the pixel.
import { set } from "prism-explorer/dom.js";
import { widthOf } from "prism-explorer/plots/anchors.js";

const TICKS = 16; // pixels, for the ticks and the spaces round their labels
const LEAST_RIGHT = 16; // for half of the last label below

/** A little more than Bokeh needs for an axis, which it tells only after the layout.
 * @param {any} axis @param {{ start: number, end: number }} range */
function room(axis, { start, end }) {
  if (!axis.visible) return 0;
  const { major } = axis.ticker.get_ticks_no_defaults(start, end, NaN, axis.ticker.desired_num_ticks);
  /** @type {string[]} */ const labels = axis.formatter.doFormat(major, { loc: 0 });
  const size = parseFloat(axis.major_label_text_font_size);
  const widest = Math.max(widthOf("0.0", size), ...labels.map((label) => widthOf(label, size)));
  return Math.ceil(widest + TICKS + (axis.axis_label ? 1.5 * parseFloat(axis.axis_label_text_font_size) : 0));
}

/** @param {any[]} charts */
export function alignMargins(charts) {
  const left = Math.max(...charts.map((chart) => room(chart.left[0], chart.y_range)));
  const right = Math.max(LEAST_RIGHT, ...charts.map((chart) => room(chart.right[0], chart.extra_y_ranges.right)));
  for (const chart of charts) {
    set(chart, "min_border_left", left);
    set(chart, "min_border_right", right);
  }
}
