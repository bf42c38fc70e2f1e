// The flat parts of the picture: the sphere behind the solid; hidden edges and hatching in front.
import { DARK_INK } from "prism-explorer/viewer/pen.js";
/** @import { Shape } from "prism-explorer/viewer/shape.js" */
/** @import { Point } from "prism-explorer/viewer/camera.js" */
/** @import { Pen } from "prism-explorer/viewer/pen.js" */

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
 * @param {Pen} pen @param {Shape} mesh @param {number | null} selected @param {number[][]} lit the edges to light: solid, and dashed */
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

  lit.forEach((edges, order) => {
    const chosen = runs.filter((_, i) => edges.includes(mesh.line_edge[i]));
    pen.stroke(chosen, look.paper, edges.length > 12 ? 4 : 6.5);
    pen.stroke(chosen, order ? look.warning : look.accent, edges.length > 12 ? 2 : 3.5, { dash: order ? [9, 4] : [] });
  });
}
