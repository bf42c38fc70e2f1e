// A turntable camera with a parallel projection: the axis stays upright, and the sphere is a true circle.

const HOME = { azimuth: -72, elevation: 27, zoom: 1 };
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

export class Camera {
  constructor() {
    this.set(HOME);
  }

  set({ azimuth = this.azimuth, elevation = this.elevation, zoom = this.zoom }) {
    this.azimuth = azimuth % 360;
    this.elevation = clamp(elevation, -90, 90);
    this.zoom = clamp(zoom, 0.3, 200);
    const [a, e] = [this.azimuth, this.elevation].map((degrees) => (degrees * Math.PI) / 180);
    this.right = [-Math.sin(a), Math.cos(a), 0];
    this.up = [-Math.cos(a) * Math.sin(e), -Math.sin(a) * Math.sin(e), Math.cos(e)];
    this.back = [Math.cos(a) * Math.cos(e), Math.sin(a) * Math.cos(e), Math.sin(e)];
  }

  go(name) {
    this.set(name === "top" ? { azimuth: -90, elevation: 90 } : HOME);
  }

  turn(dx, dy) {
    this.set({ azimuth: this.azimuth - dx, elevation: this.elevation + dy });
  }

  magnify(factor) {
    this.set({ zoom: this.zoom * factor });
  }

  /** Fit a ball of this radius into a view of this size, in CSS pixels. */
  fit(width, height, radius) {
    Object.assign(this, { width, height, scale: (0.475 * Math.min(width, height) * this.zoom) / radius });
  }

  /** [x, y, nearness] of the point that starts at points[i]. */
  project(points, i = 0) {
    const along = (v) => v[0] * points[i] + v[1] * points[i + 1] + v[2] * points[i + 2];
    const { width, height, scale } = this;
    return [width / 2 + scale * along(this.right), height / 2 - scale * along(this.up), along(this.back)];
  }

  toString() {
    return [this.azimuth, this.elevation, this.zoom].map((x) => +x.toFixed(2)).join(",");
  }

  /** Take what toString gave. links.py reports anything else. */
  read(text) {
    const [azimuth, elevation, zoom, ...rest] = text.split(",").map((part) => (part ? +part : NaN));
    if (!rest.length && [azimuth, elevation, zoom].every(Number.isFinite)) this.set({ azimuth, elevation, zoom });
  }
}
