// Puts each drawing into its Bokeh plot, which plots/chart.py made.
import { all, clamp } from "prism-explorer/dom.js";
import { dataAt, squareImage, typesetOnce } from "prism-explorer/workarounds.js";
/** @import { Drawing, Heat, Scale, Values } from "prism-explorer/messages.js" */
/** @import { Send } from "prism-explorer/connection/channel.js" */

/** @param {any} plot @param {string} layer */
const rendererOf = (plot, layer) => plot.renderers.find((/** @type {any} */ each) => each.data_source.name === layer);

/** @param {any} plot @param {string} layer @param {object} data */
function fill(plot, layer, data) {
  rendererOf(plot, layer).data_source.setv({ data }, { check_eq: false });
}

export class Plots {
  /** @type {Values} */ #values = {};
  /** What each plot holds. @type {WeakMap<object, { drawing?: Drawing, heat?: Heat }>} */
  #drawn = new WeakMap();
  #columns;
  #tex;

  /** @param {HTMLElement} root @param {Component} model @param {Send} send */
  constructor(root, model, send) {
    typesetOnce();
    this.#columns = model.plots;
    this.#tex = model.esm_constants.tex;
    const elements = model.get_child("plots");
    all(root, ".plot").forEach((place, i) => {
      place.append(elements[i]);
      this.#columns[i].properties.children.change.connect(() => this.update(this.#values));
      if (!place.matches(".map")) return;
      place.addEventListener("click", (event) => {
        const at = dataAt(this.#columns[i].children[0], event);
        if (at) send("point", [at.x, at.y].map((angle) => `${clamp(Math.round(angle), 1, 179)}deg`).join(" "));
      });
    });
  }

  /** @param {Values} values */
  update(values) {
    this.#values = values;
    values.plots?.forEach((drawing, i) => {
      const [plot] = this.#columns[i].children;
      if (!plot || !drawing) return;
      const before = this.#drawn.get(plot);
      const { heat } = values;
      this.#drawn.set(plot, { drawing, heat });
      if (drawing !== before?.drawing) this.#draw(plot, drawing);
      if (!heat || heat === before?.heat) return;
      rendererOf(plot, "heat").glyph.color_mapper.high = heat.high;
      fill(plot, "heat", { image: [squareImage(heat.values)] });
    });
  }

  /** @param {any} plot @param {Drawing} drawing */
  #draw(plot, { x, y, colour, layers, tooltips }) {
    this.#scale(plot.below[0], plot.x_range, x);
    this.#scale(plot.left[0], plot.y_range, y);
    plot.toolbar.tools[0].tooltips = tooltips;
    rendererOf(plot, "bold").glyph.line_color = { value: colour };
    for (const [layer, data] of Object.entries(layers)) fill(plot, layer, data);
  }

  /** @param {any} axis @param {any} range @param {Scale} scale */
  #scale(axis, range, { tex, plain, start, end }) {
    axis.axis_label = tex && (this.#tex ? `$$${tex}$$` : plain);
    range.setv({ start, end });
  }
}
