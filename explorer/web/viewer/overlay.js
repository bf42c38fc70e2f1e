// The flat parts of the picture: the sphere behind the solid; hidden edges, hatching and notes in front.
import { Labels } from "prism-explorer/viewer/labels.js";
import { DARK_INK } from "prism-explorer/viewer/pen.js";
/** @import { Mesh, Note, NoteStyle } from "prism-explorer/messages.js" */
/** @import { Point } from "prism-explorer/viewer/camera.js" */
/** @import { Pen } from "prism-explorer/viewer/pen.js" */

const POLAR = "#e69f00";

/** @param {Pen} pen @param {number[][][]} graticule */
export function drawSphere(pen, graticule) {
  const { context, camera, look } = pen;
  const [x, y, r] = [camera.width / 2, camera.height / 2, camera.scale];
  const shade = context.createRadialGradient(x - r / 3, y - r / 3, r / 4, x, y, r);
  shade.addColorStop(0, look.paper);
  shade.addColorStop(1, look.ball);
  const rim = Array.from({ length: 181 }, (_, i) => (i * Math.PI) / 90);
  const circle = [rim.map((angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)])];
  pen.fill(circle, shade, 1);
  pen.stroke(circle, look.muted, 1, { alpha: 0.7 });
  const circles = graticule.map((points) => points.map((point) => camera.project(point)));
  pen.stroke(circles, look.muted, 0.7, { alpha: 0.22 });
}

/** Every edge, dashed: where it is visible, the solid line under it swallows the dashes.
 * @param {Pen} pen @param {Mesh} mesh @param {number | null} selected @param {number[]} lit */
export function drawEdges(pen, mesh, selected, lit) {
  const { camera, look } = pen;
  const runs = Array.from(mesh.line_cut, (_, i) => camera.projectRun(mesh.lines, mesh.line_size, i));
  const dashed = runs.filter((_, i) => !mesh.line_cut[i] || mesh.line_piece[i] === selected);
  pen.stroke(dashed, DARK_INK, 1, { dash: [4, 4], alpha: runs.length < 200 ? 0.5 : 0.25 });

  /** @type {Point[][]} */ const negative = [];
  mesh.face_sign.forEach((sign, i) => {
    if (sign > 0) return;
    const [a, b, c] = camera.projectRun(mesh.triangles, 3, i);
    if ((b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])) negative.push([a, b, c]);
  });
  if (negative.length) pen.hatch(negative, DARK_INK);

  lit.forEach((edge, order) => {
    const chosen = runs.filter((_, i) => mesh.line_edge[i] === edge);
    pen.stroke(chosen, look.paper, 7);
    pen.stroke(chosen, order ? look.warning : look.accent, 4, { dash: order ? [9, 4] : [] });
  });
}

/** Notes from scene/notes.py. @param {Pen} pen @param {Note[]} notes */
export function drawNotes(pen, notes) {
  const { camera, look } = pen;
  const { ink, muted, paper, accent, warning } = look;
  const labels = new Labels(pen);
  /** @type {Record<NoteStyle, (run: Point[], text: string) => void>} */
  const styles = {
    rim: (run) => pen.stroke([run], POLAR, 1.2),
    polar(run) {
      pen.fill([run], POLAR, 0.14);
      pen.stroke([run], POLAR, 1.2);
    },
    beyond: (run) => pen.stroke([run], muted, 1.1, { dash: [2, 3] }),
    gap(run) {
      pen.fill([run], paper, 0.45);
      pen.stroke([run], accent, 1.6);
    },
    overlap(run) {
      pen.fill([run], paper, 0.6);
      pen.hatch([run], accent);
      pen.stroke([run], accent, 1.6);
    },
    seam: ([at], text) => labels.add(at, text, accent, 2),
    axis(run, text) {
      pen.stroke([run], paper, 4.5, { alpha: 0.55 });
      pen.stroke([run], accent, 2.4, { dash: [9, 3, 2, 3] });
      run.forEach((end) => pen.dot(end, accent));
      const [x, y] = run.reduce((a, b) => (a[1] < b[1] ? a : b));
      labels.add([x, y - 1.15 * look.size], text, accent);
    },
    piece: ([at], text) => camera.elevation > 8 && labels.add(at, text, DARK_INK, 0, false),
    cut: ([at], text) => camera.elevation > 75 && labels.add(at, text, muted, 3),
    angle: ([at], text) => labels.add(at, text, ink),
    vertex([at], text) {
      pen.dot(at, ink);
      labels.add(at, text, warning, 6);
    },
  };
  for (const { style, points, text } of notes) styles[style](points.map((point) => camera.project(point)), text);
}
