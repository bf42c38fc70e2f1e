// Puts each drawing into its Bokeh plot, which plots/chart.py made.
import { all, set } from "prism-explorer/dom.js";
import { anchored } from "prism-explorer/plots/anchors.js";
import { listenToPlot } from "prism-explorer/plots/hand.js";
import { frameOf, patchBokeh, squareImage } from "prism-explorer/workarounds.js";
/** @import { Drawing, Heat, Scale, Values } from "prism-explorer/messages.js" */
/** @import { Page } from "prism-explorer/page.js" */

/** @param {any} plot @param {string} layer */
const rendererOf = (plot, layer) => plot.renderers.find((/** @type {any} */ each) => each.data_source.name === layer);

/** @param {ArrayLike<unknown>} a @param {ArrayLike<unknown>} b */
const same = (a, b) => a.length === b.length && Array.from(a).every((x, i) => Object.is(x, b[i]));

/** A layer that has not changed is left alone: Bokeh would index it anew.
 * @param {any} plot @param {string} layer @param {object} data */
function fill(plot, layer, data) {
  const source = rendererOf(plot, layer).data_source;
  if (Object.entries(data).every(([name, column]) => same(column, source.data[name]))) return;
  source.setv({ data }, { check_eq: false });
}

/** A mark that does not show. @type {Record<string, unknown>} */
const UNSEEN = { x: NaN, y: NaN, size: 0, rule: 0, plate: 0, shape: "circle", anchor: "center", colour: null, label: null };

/** The marks never get fewer. Bokeh builds labels asynchronously, and would style those of the last
 * drawing from the shorter columns of this one. @param {object} marks @param {number} before */
function padded(marks, before) {
  const longer = (/** @type {string} */ name, /** @type {unknown[]} */ column) =>
    column.concat(Array(Math.max(before - column.length, 0)).fill(UNSEEN[name]));
  return Object.fromEntries(Object.entries(marks).map(([name, column]) => [name, longer(name, column)]));
}

/** Bokeh's own tooltip is white whatever the theme, so this one covers it. @param {string[][]} rows @param {any} plot */
function tooltip(rows, plot) {
  const colours = `background: ${plot.border_fill_color}; color: ${plot.left[0].axis_label_text_color}`;
  const style = `margin: -5px; padding: 5px 8px; font-size: ${plot.left[0].major_label_text_font_size}; ${colours}`;
  return `<div style="${style}">${rows.map((row) => row.join(": ")).join("<br>")}</div>`;
}

export class Plots {
  /** @type {Values} */ #values = {};
  /** What each plot holds. @type {WeakMap<object, { drawing?: Drawing, heat?: Heat }>} */
  #drawn = new WeakMap();
  #columns;
  #places;
  #tex;
  /** The script that sets TeX, until it is fetched. */
  #texScript;
  #onLoaded;
  /** Whether that is under way. */
  loading = false;

  /** @param {Page} page @param {Component} model @param {() => void} onLoaded */
  constructor(page, model, onLoaded) {
    const { tex } = model.esm_constants;
    patchBokeh();
    this.#columns = model.plots;
    this.#tex = tex === true;
    this.#texScript = typeof tex === "string" ? tex : "";
    this.#onLoaded = onLoaded;
    this.#places = all(page.root, ".plot");
    const elements = model.get_child("plots");
    this.#places.forEach((place, i) => {
      place.append(elements[i]);
      this.#columns[i].properties.children.change.connect(() => this.update(this.#values));
      const look = () => {
        const [drawing, frame] = [this.#values.plots?.[i], frameOf(this.#columns[i].children[0])];
        return drawing && frame ? { drawing, frame } : null;
      };
      listenToPlot(place, look, page);
    });
  }

  /** @param {Values} values */
  update(values) {
    this.#values = values;
    if (this.#texScript) this.#loadTex();
    values.plots?.forEach((drawing, i) => {
      const [plot] = this.#columns[i].children;
      if (!plot || !drawing) return;
      const before = this.#drawn.get(plot);
      const { heat } = values;
      if (!before) plot.on_change([plot.properties.inner_width, plot.properties.inner_height], () => this.#mark(plot));
      this.#drawn.set(plot, { drawing, heat });
      this.#places[i].classList.toggle("draggable", Boolean(drawing.drag && values.sliders));
      if (drawing !== before?.drawing) this.#draw(plot, drawing, values.plots?.some((other) => other?.right) ?? false);
      set(plot.toolbar.tools[0], "tooltips", tooltip(drawing.tooltips, plot));
      if (!heat || heat === before?.heat) return;
      const { glyph } = rendererOf(plot, "heat");
      glyph.setv({ dw: { value: heat.end }, dh: { value: heat.end } });
      glyph.color_mapper.setv({ high: heat.high, palette: heat.palette });
      plot.above[0].visible = values.colour === "volume"; // the markup has the other's legend
      fill(plot, "heat", { image: [squareImage(heat.values)] });
    });
  }

  /** It is a quarter of all the scripts, so the first picture does not wait for it: labels start plain. */
  #loadTex() {
    const script = Object.assign(document.createElement("script"), { src: this.#texScript });
    [this.#texScript, this.loading] = ["", true];
    script.onload = script.onerror = (/** @type {Event | string} */ event) => {
      [this.#tex, this.loading] = [event instanceof Event && event.type === "load", false];
      const { plots } = this.#values;
      this.update({ ...this.#values, plots: plots?.map((drawing) => drawing && { ...drawing }) });
      this.#onLoaded();
    };
    requestAnimationFrame(() => setTimeout(() => document.head.append(script)));
  }

  /** With `wide`, the right margin has room for a scale, so that plots above each other line up.
   * @param {any} plot @param {Drawing} drawing @param {boolean} wide */
  #draw(plot, { x, y, right, colour, layers: { bold, thin, bands } }, wide) {
    this.#scale(plot.below[0], plot.x_range, x);
    this.#scale(plot.left[0], plot.y_range, y);
    if (right) this.#scale(plot.right[0], plot.extra_y_ranges.right, right);
    plot.right[0].visible = Boolean(right);
    plot.min_border_right = wide ? plot.min_border_left - 6 : 14;
    rendererOf(plot, "bold").glyph.line_color = { value: colour };
    for (const [layer, data] of Object.entries({ bold, thin, bands })) fill(plot, layer, data);
    this.#mark(plot);
  }

  /** @param {any} plot */
  #mark(plot) {
    const drawing = this.#drawn.get(plot)?.drawing;
    const { width = 300, height = 200 } = { width: sizeOf(plot, "inner_width"), height: sizeOf(plot, "inner_height") };
    const size = parseFloat(plot.left[0].major_label_text_font_size) + 1;
    const before = rendererOf(plot, "marks").data_source.get_length();
    if (drawing) fill(plot, "marks", padded(anchored(drawing, width, height, size), before));
  }

  /** @param {any} axis @param {any} range @param {Scale} scale */
  #scale(axis, range, { tex, plain, start, end, ticks }) {
    axis.axis_label = tex && (this.#tex ? `$$${tex}$$` : plain);
    if (ticks) axis.ticker.ticks = ticks;
    range.setv({ start, end });
  }
}

/** Reading a size before the first layout is an error. @param {any} plot @param {string} name */
function sizeOf(plot, name) {
  return plot.properties[name].is_unset ? undefined : plot[name];
}
