// The flat parts of the picture: the sphere behind the solid; hidden edges and hatching in front.
import { DARK_INK } from "prism-explorer/viewer/painter.js";
/** @import { DrawnMesh } from "prism-explorer/viewer/mesh.js" */
/** @import { Point } from "prism-explorer/viewer/camera.js" */
/** @import { Painter } from "prism-explorer/viewer/painter.js" */

/** @param {Painter} painter @param {number[][][]} graticule */
export function drawSphere(painter, graticule) {
  const { context, camera, theme } = painter;
  const [x, y, r] = [camera.width / 2, camera.height / 2, camera.scale];
  const shade = context.createRadialGradient(x - r / 3, y - r / 3, r / 4, x, y, r);
  shade.addColorStop(0, theme.paper);
  shade.addColorStop(1, theme.ball);
  const rim = Array.from({ length: 181 }, (_, i) => (i * Math.PI) / 90);
  const circle = [rim.map((angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)])];
  painter.fill(circle, shade, 1);
  painter.stroke(circle, theme.muted, 1, { alpha: 0.7 });
  const circles = graticule.map((points) => points.map((point) => camera.project(point)));
  painter.stroke(circles, theme.muted, 0.7, { alpha: 0.22 });
}

/** Every edge, dashed: where it is visible, the solid line under it swallows the dashes. It returns those lines.
 * @param {Painter} painter @param {DrawnMesh} mesh @param {number | null} selected @param {number[][]} lit the edges to light: solid, and dashed */
export function drawEdges(painter, mesh, selected, lit) {
  const { camera, theme } = painter;
  const lines = Array.from(mesh.line_cut, (_, i) => camera.projectCell(mesh.lines, mesh.line_size, i));
  const dashed = lines.filter((_, i) => !mesh.line_cut[i] || mesh.line_piece[i] === selected);
  painter.stroke(dashed, DARK_INK, 1, { dash: [4, 4], alpha: lines.length < 200 ? 0.5 : 0.25 });

  /** @type {Point[][]} */ const negative = [];
  mesh.face_sign.forEach((sign, i) => {
    if (sign > 0) return;
    const [a, b, c] = camera.projectCell(mesh.triangles, 3, i);
    if ((b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])) negative.push([a, b, c]);
  });
  if (negative.length) painter.hatch(negative, DARK_INK);

  lit.forEach((edges, order) => {
    const chosen = lines.filter((_, i) => edges.includes(mesh.line_edge[i]));
    painter.stroke(chosen, theme.paper, edges.length > 12 ? 4 : 6.5);
    painter.stroke(chosen, order ? theme.warning : theme.accent, edges.length > 12 ? 2 : 3.5, { dash: order ? [9, 4] : [] });
  });
  return dashed;
}
