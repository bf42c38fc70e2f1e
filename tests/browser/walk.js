// Send each [name, text] through the page's own channel, as a button would, and wait for it to be drawn.
/** @param {string[][]} actions */
async (actions) => {
  const app = Bokeh.index.roots[0].shadow_el.querySelector(".app");
  const button = app.appendChild(Object.assign(document.createElement("button"), { hidden: true }));
  for (const [name, value] of actions) {
    Object.assign(button, { name, value }).click();
    do await new Promise(requestAnimationFrame);
    while (app.ariaBusy === "true");
  }
  button.remove();
};
