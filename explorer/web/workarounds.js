// Every use of a private name of BokehJS, with its reason. tests/browser/test_workarounds.py fails when
// Bokeh changes under one of them.

/** @type {Map<string, Node | undefined>} */
const typeset = new Map();
let patched = false;

/** Apply both of the changes below, once. */
export function patchBokeh() {
  if (patched) return;
  patched = true;
  typesetOnce();
  paintOnTheProcessor();
}

/** A weak or emulated GPU takes longer over our plots than the processor does. Bokeh has no setting for
 * this, so while it makes the canvases of a plot of ours, they get the hint that keeps them off the GPU. */
function paintOnTheProcessor() {
  const view = Bokeh.Models.Canvas.prototype.default_view.prototype;
  const { initialize } = view;
  /** @type {any} */ const canvas = HTMLCanvasElement.prototype;
  view.initialize = function () {
    const { getContext } = canvas;
    if (this.parent?.model.tags.includes("prism-explorer")) {
      canvas.getContext = function (/** @type {string} */ kind, options = {}) {
        return getContext.call(this, kind, { ...options, willReadFrequently: true });
      };
    }
    try {
      initialize.call(this);
    } finally {
      canvas.getContext = getContext;
    }
  };
}

/** Bokeh builds a new TeX parser whenever an axis label changes, and MathJax never frees one.
 * So each label is typeset once. Bokeh has no setting for this. */
function typesetOnce() {
  const view = Bokeh.Models.TeX.prototype.default_view.prototype;
  const process = view._process_text;
  view._process_text = function () {
    const key = JSON.stringify([this.styled_text, this.font, this.model.inline, this.model.macros]);
    if (!typeset.get(key)) typeset.set(key, process.call(this));
    return typeset.get(key)?.cloneNode(true);
  };
}

/** An image glyph takes only Bokeh's own arrays, which it does not export. @param {ArrayLike<number>} values */
export function squareImage(values) {
  const side = Math.sqrt(values.length);
  return Bokeh.require("core/util/ndarray").ndarray(values, { dtype: "float32", shape: [side, side] });
}

/** A plot's frame in the window, from the plot's view; null until it is laid out.
 * Bokeh's own gesture events would take the finger from the page, and know no scale in pixels.
 * @param {any} plot */
export function frameOf(plot) {
  const view = plot && Bokeh.index.find_one(plot);
  if (!view?.frame.bbox.width) return null;
  const outer = view.el.getBoundingClientRect();
  const { left, top, width, height } = view.frame.bbox;
  return new DOMRect(outer.left + left, outer.top + top, width, height);
}
