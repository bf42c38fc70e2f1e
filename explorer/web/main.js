// The entry point of shell.py's component: it joins the parts.
import { Address } from "prism-explorer/connection/address.js";
import { bind, listenToFields } from "prism-explorer/controls/bind.js";
import { Channel } from "prism-explorer/connection/channel.js";
import { download, listenToShare } from "prism-explorer/controls/share.js";
import { Sliders } from "prism-explorer/controls/sliders.js";
import { typesetOnce } from "prism-explorer/workarounds.js";
import { Viewer } from "prism-explorer/viewer/viewer.js";

const FAMILIES = ["alpha", "beta", "gamma"];
const TOUR_KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Escape: "leave" };
const [NARROW, MEDIUM] = [50, 73]; // widths in em, below which the layout changes

export function render({ model }) {
  typesetOnce();
  const root = document.createElement("div");
  root.className = model.standalone ? "app" : "app embedded";
  root.innerHTML = model.esm_constants.markup;
  const find = (selector) => root.querySelector(selector);
  const plots = model.get_child("plots");
  root.querySelectorAll(".plot").forEach((place, i) => place.append(plots[i]));

  const values = {};
  const send = (...message) => {
    root.ariaBusy = "true";
    channel.send(...message);
  };
  const viewer = new Viewer(find("canvas"), model.esm_constants, ({ piece, edge }) => {
    const sides = values.selection?.sides;
    if (sides && edge !== undefined) send("edge", FAMILIES[Math.floor(edge / sides)] + ((edge % sides) + 1));
    else if (values.page === "prism") send("piece", piece === undefined ? "" : String(piece + 1));
  });
  const address = new Address(model.standalone, model.start, viewer.camera);
  const sliders = new Sliders(root, values, send);
  const fit = () => {
    const width = root.clientWidth / parseFloat(getComputedStyle(root).fontSize);
    root.classList.toggle("narrow", width < NARROW);
    root.classList.toggle("medium", width >= NARROW && width < MEDIUM);
  };
  const channel = new Channel(model, (message, asked) => {
    const changed = JSON.parse(message.values);
    Object.assign(values, changed);
    root.classList.toggle("dark", values.dark);
    root.classList.toggle("present", values.present === "1");
    bind(root, values, changed, (name) => channel.busy(name));
    if ("present" in changed) fit();
    if ("jacobian" in changed) explain(pointed);
    viewer.update(values, message.buffer);
    if (values.link) address.record(values.link, asked);
    if (message.file) download(new Blob([message.file]), message.filename);
    root.ariaBusy = String(!channel.idle || message.pending);
  });

  let pointed = null;
  const explain = (element) => {
    pointed = element;
    const cell = element?.isConnected ? element.cell : null;
    find("#meaning").textContent = cell?.meaning ?? find("#meaning").dataset.idle;
    viewer.light(cell?.edges ?? null);
  };
  for (const type of ["pointerover", "focusin"]) {
    root.addEventListener(type, ({ target }) => {
      if (target.cell?.edges) explain(target);
      else if (pointed) explain(null);
    });
  }
  root.addEventListener("click", ({ target }) => {
    if (!target.dataset.camera) return;
    viewer.camera.go(target.dataset.camera);
    viewer.redraw();
  });
  find("#no-webgl").hidden = Boolean(viewer.faces);
  listenToFields(root, send, () => send("dismiss", ""));
  listenToShare(find, { address, viewer, send, values });

  const closing = new AbortController();
  const listen = (target, type, handler) => target.addEventListener(type, handler, { signal: closing.signal });
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const reportTheme = () => send("system-theme", dark.matches ? "dark" : "light");
  const load = (name) => {
    address.readCamera();
    send(name, address.query);
    viewer.redraw();
  };
  listen(dark, "change", reportTheme);
  listen(window, "pointerup", () => sliders.lift());
  listen(window, "pointercancel", () => sliders.lift());
  listen(model.standalone ? window : root, "keydown", (event) => {
    // A slider keeps its arrows, but a presenter's clicker must work after a drag too.
    const taken = event.composedPath()[0].matches(event.key.startsWith("Arrow") ? "input" : "[type=text]");
    const elsewhere = taken || event.defaultPrevented || event.altKey || find(":popover-open");
    if (!values["tour.title"] || !(event.key in TOUR_KEYS) || elsewhere) return;
    event.preventDefault();
    sliders.release();
    send("tour", TOUR_KEYS[event.key]);
  });
  if (model.standalone) {
    document.getElementById("waiting")?.remove();
    listen(window, "popstate", () => (sliders.release(), load("load")));
    model.document.on_event("connection_lost", () => {
      root.classList.add("offline");
      find("main").inert = true;
      find("#offline").hidden = false;
      setTimeout(() => address.reconnect(), 1000);
    });
  }
  const watcher = new ResizeObserver(() => requestAnimationFrame(fit));
  watcher.observe(root);
  model.on("remove", () => (closing.abort(), watcher.disconnect(), viewer.release()));

  load("hello");
  if (dark.matches) reportTheme();
  return root;
}
