// An angle slider's track, painted as the slider's background.
/** @import { Slider } from "prism-explorer/messages.js" */

/** The kinds differ in thickness as well as colour. */
const HEIGHTS = { compact: "0.5em", ideal: "0.38em", truncated: "0.26em" };

/** @param {HTMLInputElement} input @param {Slider} slider */
export function paintTrack(input, { track = [], stops = [] }) {
  const [low, high] = [Number(input.min), Number(input.max)];
  /** Where the thumb's middle is at a value. @param {number} value */
  const at = (value, offset = 0) =>
    `calc(var(--thumb) / 2 + (100% - var(--thumb)) * ${((value - low) / (high - low)).toFixed(4)} + ${offset}px)`;
  /** @param {string} from @param {string} to @param {string} colour @param {string} height */
  const bar = (from, to, colour, height) =>
    `linear-gradient(90deg, #0000 ${from}, var(--${colour}) 0 ${to}, #0000 0) center / 100% ${height} no-repeat`;
  const ticks = stops.filter(([x]) => x >= low && x <= high).map(([x]) => bar(at(x, -1), at(x, 1), "ink", "1.05em"));
  const bars = track.map(([from, to, kind]) => bar(at(from), at(to), kind, HEIGHTS[kind]));
  const layers = [...ticks, ...bars, "var(--rail)"].join(", ");
  if (layers !== input.style.getPropertyValue("--track")) input.style.setProperty("--track", layers);
}
