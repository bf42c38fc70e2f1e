// Bokeh builds a new TeX parser whenever an axis label changes, and MathJax never frees one.
// So each label is typeset once. Bokeh has no setting for this.

export function typesetOnce() {
  const view = Bokeh.Models.TeX.prototype.default_view.prototype;
  if (view.typeset) return;
  const process = view._process_text;
  view.typeset = new Map();
  view._process_text = function () {
    const key = JSON.stringify([this.styled_text, this.font, this.model.inline, this.model.macros]);
    if (!view.typeset.get(key)) view.typeset.set(key, process.call(this));
    return view.typeset.get(key)?.cloneNode(true);
  };
}
