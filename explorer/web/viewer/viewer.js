// The 3D view: three canvases (the sphere, the solid, the labels), the hand that turns them, and what a click hits.
import { Camera, clamp } from "prism-explorer/viewer/camera.js";
import { Faces } from "prism-explorer/viewer/faces.js";
import { Overlay, projectRun } from "prism-explorer/viewer/overlay.js";

const EDGE_REACH = 7; // pixels
const PRINT_RATIO = 3;
const BEHIND = ["polar", "rim", "beyond"]; // the notes that the solid hides
const TURNS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
const ZOOMS = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 };

export class Viewer {
  /** `onPick` gets {piece, edge}; either may be undefined. */
  constructor(canvas, { colours, graticule }, onPick) {
    Object.assign(this, { canvas, graticule, onPick, camera: new Camera(), mesh: null, values: {}, lit: null });
    this.faces = Faces.create(colours);
    if (!this.faces) return; // main.js says so in the pane
    this.backdrop = document.createElement("canvas");
    this.backdrop.ariaHidden = this.faces.canvas.ariaHidden = "true";
    canvas.before(this.backdrop, this.faces.canvas);
    this.watcher = new ResizeObserver(() => this.redraw());
    this.watcher.observe(canvas);
    this.listen();
  }

  /** Take the page's values, and the buffer that came with them if the mesh changed. */
  update(values, buffer) {
    if (!values.mesh) this.mesh = null;
    else if (buffer) {
      const mesh = (this.mesh = {});
      let offset = 0;
      for (const [name, size] of Object.entries(values.mesh)) {
        mesh[name] = new Float32Array(buffer, 4 * offset, size);
        offset += size;
      }
      mesh.lineSize = mesh.lines.length / 3 / mesh.line_cut.length;
    }
    const inputs = [this.mesh, values.notes, values.selection, values.radius, values.dark, values.present];
    if (inputs.some((input, i) => input !== this.inputs?.[i])) this.redraw();
    Object.assign(this, { values, inputs });
  }

  /** Light these edges, or with null the selected one again. */
  light(edges) {
    this.lit = edges;
    this.redraw();
  }

  redraw() {
    if (this.faces) this.request ??= requestAnimationFrame(() => this.draw());
  }

  look() {
    const style = getComputedStyle(this.canvas);
    const names = ["ink", "muted", "paper", "accent", "warning", "ball", "math", "weight"];
    const look = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    return { ...look, weight: +look.weight, font: style.fontFamily, size: parseFloat(style.fontSize) };
  }

  /** A canvas, sized and blank, ready to draw on. */
  blank(canvas, ratio, look) {
    const { camera } = this;
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // The hint keeps dashes and labels on the processor, which is quicker at them than a weak GPU.
    const context = canvas.getContext("2d", { willReadFrequently: true });
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, camera.width + 1, camera.height + 1);
    return new Overlay(context, camera, look);
  }

  draw(ratio = Math.min(devicePixelRatio, 2)) {
    this.request = null;
    const { canvas, camera, mesh, values, faces } = this;
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    camera.fit(canvas.clientWidth, canvas.clientHeight, values.radius ?? 1);
    const look = this.look();
    const behind = (values.notes ?? []).filter(({ style }) => BEHIND.includes(style));
    const backdrop = JSON.stringify([camera, ratio, look, behind]);
    if (backdrop !== this.backdrop.shows) {
      this.backdrop.shows = backdrop;
      const overlay = this.blank(this.backdrop, ratio, look);
      overlay.sphere(this.graticule);
      overlay.notes(behind);
    }
    const overlay = this.blank(canvas, ratio, look);
    faces.canvas.hidden = !mesh;
    if (!mesh) return;

    const selected = values.selection?.piece;
    if (mesh !== this.loaded?.mesh || selected !== this.loaded.selected) faces.load(mesh, selected);
    this.loaded = { mesh, selected };
    faces.render(camera, ratio, look.weight);
    overlay.edges(mesh, selected, this.lit ?? values.selection?.edges ?? []);
    overlay.notes(values.notes.filter((note) => !behind.includes(note)));
  }

  /** The picture as it stands, sharp enough to print. */
  snapshot(onBlob) {
    this.draw(PRINT_RATIO);
    const { context } = this.blank(document.createElement("canvas"), PRINT_RATIO, null);
    const frame = [0, 0, this.camera.width, this.camera.height];
    context.fillStyle = this.look().paper;
    context.fillRect(...frame);
    for (const layer of [this.backdrop, this.faces.canvas, this.canvas]) layer.hidden || context.drawImage(layer, ...frame);
    context.canvas.toBlob(onBlob);
    this.redraw();
  }

  /** The nearest piece under a point, and the nearest edge within reach of it, seen or hidden. */
  hit(x, y) {
    const { mesh, camera } = this;
    const found = {};
    let nearest = -Infinity;
    mesh?.face_piece.forEach((piece, i) => {
      const corners = projectRun(camera, mesh.triangles, 3, i);
      const areas = corners.map((_, j) => {
        const [p, q] = [corners[(j + 1) % 3], corners[(j + 2) % 3]];
        return (p[1] - y) * (q[0] - x) - (p[0] - x) * (q[1] - y);
      });
      const depth = areas.reduce((sum, area, j) => sum + area * corners[j][2], 0) / (areas[0] + areas[1] + areas[2]);
      const front = depth + (mesh.face_sign[i] < 0 ? 1e-4 : 0);
      if (areas.every((area) => area >= 0) && front > nearest) [nearest, found.piece] = [front, piece];
    });
    let reach = EDGE_REACH;
    mesh?.line_edge.forEach((edge, i) => {
      if (edge < 0) return;
      projectRun(camera, mesh.lines, mesh.lineSize, i).reduce((p, q) => {
        const [dx, dy] = [q[0] - p[0], q[1] - p[1]];
        const share = clamp(((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy), 0, 1);
        const distance = Math.hypot(p[0] + share * dx - x, p[1] + share * dy - y);
        if (distance < reach) [reach, found.edge] = [distance, edge];
        return q;
      });
    });
    return found;
  }

  listen() {
    const { canvas, camera } = this;
    const fingers = new Map();
    let travel = 0;
    const on = (type, handler) => canvas.addEventListener(type, handler, { passive: false });
    on("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      travel = fingers.size ? Infinity : 0;
      fingers.set(event.pointerId, event);
    });
    on("pointermove", (event) => {
      const last = fingers.get(event.pointerId);
      if (!last) return;
      const other = [...fingers.values()].find((finger) => finger !== last);
      const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      if (other) camera.magnify(apart(event, other) / apart(last, other) || 1);
      else camera.turn(0.45 * (event.clientX - last.clientX), 0.45 * (event.clientY - last.clientY));
      travel += apart(event, last);
      fingers.set(event.pointerId, event);
      this.redraw();
    });
    on("pointerup", (event) => {
      if (fingers.delete(event.pointerId) && travel < 4) this.onPick(this.hit(event.offsetX, event.offsetY));
    });
    on("pointercancel", (event) => fingers.delete(event.pointerId));
    on("wheel", (event) => {
      event.preventDefault();
      camera.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)));
      this.redraw();
    });
    on("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key in TURNS) camera.turn(...TURNS[event.key]);
      else if (event.key in ZOOMS) camera.magnify(ZOOMS[event.key]);
      else if (event.key === "Enter") this.onPick({ piece: ((this.values.selection?.piece ?? -1) + 1) % this.values.n });
      else return;
      event.preventDefault();
      this.redraw();
    });
  }

  release() {
    this.watcher?.disconnect();
    this.faces?.release();
  }
}
