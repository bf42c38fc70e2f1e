// The flat parts of the picture: the sphere behind the solid; hidden edges, hatching and labels in front.
import { clamp } from "prism-explorer/viewer/camera.js";

const DARK_INK = "#141a24";

/** The screen points of run i, where each run has `size` points. */
export function projectRun(camera, points, size, i) {
  return Array.from({ length: size }, (_, j) => camera.project(points, 3 * (i * size + j)));
}

/** The point of a w × h box round [u, v] that is nearest to [x, y]. */
const nearest = ([x, y], [u, v], w, h) => [clamp(x, u - w / 2, u + w / 2), clamp(y, v - h / 2, v + h / 2)];

export class Overlay {
  /** `look` has the page's colours and fonts; see Viewer.look. */
  constructor(context, camera, look) {
    Object.assign(this, { context, camera, look, taken: [] });
  }

  trace(runs) {
    this.context.beginPath();
    for (const run of runs) run.forEach(([x, y], i) => this.context[i ? "lineTo" : "moveTo"](x, y));
  }

  stroke(runs, colour, width, { dash = [], alpha = 1 } = {}) {
    const { context, look } = this;
    this.trace(runs);
    context.setLineDash(dash.map((length) => length * look.weight));
    Object.assign(context, { strokeStyle: colour, lineWidth: width * look.weight, globalAlpha: alpha });
    Object.assign(context, { lineJoin: "round", lineCap: dash.length ? "butt" : "round" });
    context.stroke();
    context.globalAlpha = 1;
  }

  fill(runs, colour, alpha) {
    this.trace(runs);
    Object.assign(this.context, { fillStyle: colour, globalAlpha: alpha });
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  hatch(runs, colour) {
    const { width, height } = this.camera;
    const lines = [];
    for (let x = 0; x < width + height; x += 6 * this.look.weight) lines.push([[x, 0], [x - height, height]]);
    this.context.save();
    this.trace(runs);
    this.context.clip();
    this.stroke(lines, colour, 0.9, { alpha: 0.75 });
    this.context.restore();
  }

  dot([x, y], colour) {
    this.stroke([[[x, y], [x, y + 0.01]]], this.look.paper, 9);
    this.stroke([[[x, y], [x, y + 0.01]]], colour, 6.5);
  }

  sphere(graticule) {
    const { context, camera, look } = this;
    const [x, y, r] = [camera.width / 2, camera.height / 2, camera.scale];
    const shade = context.createRadialGradient(x - r / 3, y - r / 3, r / 4, x, y, r);
    shade.addColorStop(0, look.paper);
    shade.addColorStop(1, look.ball);
    const rim = Array.from({ length: 181 }, (_, i) => (i * Math.PI) / 90);
    const circle = [rim.map((angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)])];
    this.fill(circle, shade, 1);
    this.stroke(circle, look.muted, 1, { alpha: 0.7 });
    const circles = graticule.map((points) => points.map((point) => camera.project(point)));
    this.stroke(circles, look.muted, 0.7, { alpha: 0.22 });
  }

  /** Every edge, dashed: where it is visible, the solid line under it swallows the dashes. */
  edges(mesh, selected, lit) {
    const runs = Array.from(mesh.line_cut, (_, i) => projectRun(this.camera, mesh.lines, mesh.lineSize, i));
    const few = runs.length < 200;
    const own = (i) => mesh.line_piece[i] === selected;
    this.stroke(runs.filter((_, i) => !mesh.line_cut[i] || own(i)), DARK_INK, 1, { dash: [4, 4], alpha: few ? 0.5 : 0.25 });

    const negative = [];
    mesh.face_sign.forEach((sign, i) => {
      if (sign > 0) return;
      const [a, b, c] = projectRun(this.camera, mesh.triangles, 3, i);
      if ((b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])) negative.push([a, b, c]);
    });
    if (negative.length) this.hatch(negative, DARK_INK);

    lit.forEach((edge, order) => {
      const chosen = runs.filter((_, i) => mesh.line_edge[i] === edge);
      this.stroke(chosen, this.look.paper, 7);
      this.stroke(chosen, order ? this.look.warning : this.look.accent, 4, { dash: order ? [9, 4] : [] });
    });
  }

  /** A label on a plate, `push` pixels out from the centre, or on a leader if it would cover another. */
  label([x, y], text, colour, push = 0, plate = true) {
    const { context, camera, look } = this;
    const [, symbol, rest] = text.match(/^(\S{1,2}(?=[₀-₉ *]|$)[₀-₉]*)?(.*)$/u);
    const parts = [[symbol ?? "", `italic ${1.25 * look.size}px ${look.math}`], [rest, `${look.size}px ${look.font}`]];
    const widths = parts.map(([part, font]) => ((context.font = font), context.measureText(part).width));
    const [w, h] = [widths[0] + widths[1] + 0.6 * look.size, 1.45 * look.size];
    const anchor = [x, y];
    const outwards = Math.atan2(y - camera.height / 2, x - camera.width / 2);
    const place = (out, turn) => [
      clamp(x + Math.cos(outwards + turn) * (out && out + w / 2), w / 2, camera.width - w / 2),
      y + Math.sin(outwards + turn) * (out && out + h / 2),
    ];
    const free = ([u, v]) => this.taken.every((t) => Math.abs(t.x - u) > (t.w + w) / 2 || Math.abs(t.y - v) > h - 2);
    if (x < 0 || x > camera.width) return;
    const first = place(push, 0);
    const others = plate ? [8, 22, 40].flatMap((out) => [0, 1, -1, 2, -2].map((turn) => place(push + out, turn))) : [];
    const found = [first, ...others].find(free);
    if (!found) return;
    [x, y] = found;
    this.taken.push({ x, y, w: plate ? w : w - look.size });
    if (found !== first) this.stroke([[anchor, nearest(anchor, found, w, h)]], DARK_INK, 1);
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

  /** Notes from views/notes.py. */
  notes(notes) {
    const { ink, muted, accent, warning } = this.look;
    const styles = {
      polar: (run) => (this.fill([run], "#e69f00", 0.14), styles.rim(run)),
      rim: (run) => this.stroke([run], "#e69f00", 1.2),
      beyond: (run) => this.stroke([run], muted, 1.1, { dash: [2, 3] }),
      gap: (run) => (this.fill([run], this.look.paper, 0.45), this.stroke([run], accent, 1.6)),
      overlap: (run) => (this.fill([run], this.look.paper, 0.6), this.hatch([run], accent), this.stroke([run], accent, 1.6)),
      seam: ([at], text) => this.label(at, text, accent, 2),
      axis: (run, text) => {
        this.stroke([run], this.look.paper, 4.5, { alpha: 0.55 });
        this.stroke([run], accent, 2.4, { dash: [9, 3, 2, 3] });
        run.forEach((end) => this.dot(end, accent));
        const [x, y] = run.reduce((a, b) => (a[1] < b[1] ? a : b));
        this.label([x, y - 1.15 * this.look.size], text, accent);
      },
      piece: ([at], text) => this.camera.elevation > 8 && this.label(at, text, DARK_INK, 0, false),
      cut: ([at], text) => this.camera.elevation > 75 && this.label(at, text, muted, 3),
      angle: ([at], text) => this.label(at, text, ink),
      vertex: ([at], text) => (this.dot(at, ink), this.label(at, text, warning, 6)),
    };
    for (const { style, points, text } of notes) {
      styles[style](points.map((point) => this.camera.project(point)), text);
    }
  }
}
