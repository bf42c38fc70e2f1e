// What lies under a point of the picture.
import { clamp } from "prism-explorer/dom.js";
/** @import { DrawnMesh } from "prism-explorer/viewer/mesh.js" */
/** @import { Camera, Point } from "prism-explorer/viewer/camera.js" */

const EDGE_REACH = 7; // pixels

/** The nearest piece. @param {DrawnMesh} mesh @param {Camera} camera @param {Point} point */
export function pieceAt(mesh, camera, [x, y]) {
  /** @type {number | null} */ let found = null;
  let nearest = -Infinity;
  for (const [i, piece] of mesh.face_piece.entries()) {
    const corners = camera.projectCell(mesh.triangles, 3, i);
    const areas = corners.map((_, j) => {
      const [p, q] = [corners[(j + 1) % 3], corners[(j + 2) % 3]];
      return (p[1] - y) * (q[0] - x) - (p[0] - x) * (q[1] - y);
    });
    const depth = areas.reduce((sum, area, j) => sum + area * corners[j][2], 0) / (areas[0] + areas[1] + areas[2]);
    const front = depth + (mesh.face_sign[i] < 0 ? 1e-4 : 0);
    if (areas.every((area) => area >= 0) && front > nearest) [nearest, found] = [front, piece];
  }
  return found;
}

/** @param {Point} point @param {Point} p @param {Point} q */
export function distanceToSegment([x, y], p, q) {
  const [dx, dy] = [q[0] - p[0], q[1] - p[1]];
  const share = clamp(((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return Math.hypot(p[0] + share * dx - x, p[1] + share * dy - y);
}

/** The nearest edge within reach, seen or hidden. @param {DrawnMesh} mesh @param {Camera} camera @param {Point} point */
export function edgeAt(mesh, camera, point) {
  /** @type {number | null} */ let found = null;
  let reach = EDGE_REACH;
  for (const [i, edge] of mesh.line_edge.entries()) {
    const line = edge < 0 ? [] : camera.projectCell(mesh.lines, mesh.line_size, i);
    const distance = Math.min(...line.slice(1).map((end, j) => distanceToSegment(point, line[j], end)));
    if (distance < reach) [reach, found] = [distance, edge];
  }
  return found;
}
