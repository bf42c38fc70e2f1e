// The notes of scene/notes.py. All their shapes are drawn first, and then the labels find room.
import { Labels } from "prism-explorer/viewer/labels.js";
import { DARK_INK } from "prism-explorer/viewer/pen.js";
/** @import { Note, NoteStyle } from "prism-explorer/messages.js" */
/** @import { Point } from "prism-explorer/viewer/camera.js" */
/** @import { Box } from "prism-explorer/viewer/labels.js" */
/** @import { Pen } from "prism-explorer/viewer/pen.js" */

/** The notes that the solid hides. @type {NoteStyle[]} */
export const BEHIND = ["polar", "rim", "beyond"];
const ARC_MIDDLE = 16; // of a wedge's 33 points

/** @param {Point[]} run */
const pairs = (run) => run.filter((_, i) => i % 2).map((end, i) => [run[2 * i], end]);
/** @param {Point} p @param {Point} q */
const between = (p, q) => p.map((x, i) => (x + q[i]) / 2);

/** For each style: draw its shape, tell the labels what to spare, and return what writes its label.
 * @param {Pen} pen @param {Labels} labels @param {string} polar @param {number | null} selected
 * @returns {Record<NoteStyle, (run: Point[], note: Note) => (() => unknown) | void>} */
function stylesOf(pen, labels, polar, selected) {
  const { camera, look } = pen;
  const { ink, muted, paper, accent, warning } = look;
  /** @param {Point[]} run @param {string} colour @param {number} alpha */
  const sector = (run, colour, alpha, width = 1.6) => {
    pen.fill([run], paper, alpha);
    pen.fill([run], colour, 0.2);
    pen.stroke([run], colour, width);
    labels.spare(run, true);
  };
  /** @param {Point[]} run @param {string} text @param {string} colour */
  const atArc = (run, text, colour) => () => labels.add(run[ARC_MIDDLE], text, colour, run[(run.length + 2 * ARC_MIDDLE + 1) >> 1]);
  /** @param {Point} at @param {string} text @param {string} colour */
  const point = (at, text, colour, hollow = false) => {
    pen.dot(at, colour, hollow);
    labels.spareDot(at);
    return () => labels.add(at, text, colour === polar ? warning : colour);
  };
  return {
    rim: (run) => pen.stroke([run], polar, 1.2),
    polar(run) {
      pen.fill([run], polar, 0.14);
      pen.stroke([run], polar, 1.2);
    },
    beyond: (run) => pen.stroke(pairs(run), muted, 1.1, { dash: [2, 3] }),
    outline(run) {
      pen.stroke(pairs(run), "#ffffff", 4, { alpha: 0.7 });
      pen.stroke(pairs(run), DARK_INK, 2);
    },
    gap(run, { text }) {
      sector(run, accent, 0.45);
      return atArc(run, text, accent);
    },
    overlap(run, { text }) {
      sector(run, warning, 0.8, 2);
      pen.hatch([run], warning);
      return atArc(run, text, warning);
    },
    mu(run, { text }) {
      sector(run, ink, 0.75, 1.1);
      return atArc(run, text, ink);
    },
    arc: (run) => sector(run, accent, 0.7, 1.3),
    axis(run, { text }) {
      pen.stroke([run], paper, 4.5, { alpha: 0.55 });
      pen.stroke([run], accent, 2.4, { dash: [9, 3, 2, 3] });
      labels.spare(run);
      const ends = [run[0], run[run.length - 1]];
      ends.forEach((end) => point(end, "", accent));
      const [x, y] = ends.reduce((a, b) => (a[1] < b[1] ? a : b));
      return () => labels.add([x, y - 4 * look.weight], text, accent, [x, y + 1]);
    },
    piece: ([middle, ...corners], { text, piece }) => () => {
      const written = camera.elevation > 8 && labels.inscribe(middle, pairs(corners), text);
      if (!written && piece === selected) labels.add(middle, text, ink);
    },
    cut: ([at], { text }) => () => camera.elevation > 75 && labels.add(at, text, muted),
    signs: ([at], { text }) => point(at, text, ink),
    angle(run, { text }) {
      labels.spare(run);
      const [p, q] = [run[(run.length - 1) >> 1], run[run.length >> 1]];
      const [first, middle, last] = [run[0], between(p, q), run[run.length - 1]];
      const across = [last[1] - first[1], first[0] - last[0]];
      const out = Math.sign(across[0] * (middle[0] - camera.width / 2) + across[1] * (middle[1] - camera.height / 2));
      return () => labels.add(middle, text, ink, [middle[0] - out * across[0], middle[1] - out * across[1]]);
    },
    vertex: ([at], { text }) => point(at, text, ink),
    ideal: ([at], { text }) => point(at, text, ink, true),
    pole: ([at], { text }) => point(at, text, polar),
  };
}

/** @param {Pen} pen @param {Note[]} notes
 * @param {{ polar: string, selected: number | null, buttons: Box[] }} given */
export function drawNotes(pen, notes, { polar, selected, buttons }) {
  const labels = new Labels(pen, buttons);
  const styles = stylesOf(pen, labels, polar, selected);
  const writers = notes.map((note) => styles[note.style](pen.camera.projectRun(note.points, note.points.length / 3, 0), note));
  for (const write of writers) write?.();
}
