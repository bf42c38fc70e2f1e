// The entry point of shell.py's component: it joins the parts, and serves the few buttons that are the browser's own.
import { Address } from "./address.js";
import { bind, listenToFields } from "./bind.js";
import { Channel } from "./channel.js";
import { Sliders } from "./sliders.js";
import { typesetOnce } from "./typeset.js";
import { Viewer } from "./viewer.js";

const FAMILIES = ["alpha", "beta", "gamma"];
const TOUR_KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Escape: "leave" };
const LARGEST_FILE = 1e6;
const [NARROW, MEDIUM] = [50, 73]; // widths in em, below which the layout changes

function download(blob, filename) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function listenToShare(find, { address, viewer, send, values }) {
  const [link, copy, file] = ["#address", "#copy", "[type=file]"].map(find);
  find("#share").addEventListener("beforetoggle", () => ([link.value, copy.textContent] = [address.full, "Copy link"]));
  copy.onclick = async () => {
    link.value = address.full;
    link.select();
    // A page served to a class over plain HTTP has no clipboard object.
    const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
  };
  find("#snapshot").disabled = !viewer.faces;
  find("#snapshot").onclick = () => viewer.snapshot((blob) => download(blob, `${values.page}-3d.png`));
  find("#open").onclick = () => file.click();
  file.onchange = async () => {
    if (file.files.length) send("open", await file.files[0].slice(0, LARGEST_FILE).text());
    file.value = "";
    find("#share").hidePopover();
  };
}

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
    root.addEventListener(type, ({ target }) => (target.cell?.edges || pointed) && explain(target.cell?.edges ? target : null));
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
    const elsewhere = event.defaultPrevented || event.altKey || event.composedPath()[0].matches("input") || find(":popover-open");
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
