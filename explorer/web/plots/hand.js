// A hand on a plot: it drags the plot's slider, goes to a place on the map, or points at a piece's curve.
import { clamp } from "prism-explorer/dom.js";
/** @import { Drawing } from "prism-explorer/messages.js" */
/** @import { Page } from "prism-explorer/page.js" */

const NEAR = 10; // pixels

/** @typedef {{ drawing: Drawing, frame: DOMRect }} Shown */

/** The data under a pointer, kept within the axes. @param {Shown} shown @param {MouseEvent} event */
function dataAt({ drawing: { x, y }, frame }, { clientX, clientY }) {
  const [across, up] = [(clientX - frame.left) / frame.width, (frame.bottom - clientY) / frame.height];
  const point = [x.start + clamp(across, 0, 1) * (x.end - x.start), y.start + clamp(up, 0, 1) * (y.end - y.start)];
  return { point, inside: Math.min(across, up) >= 0 && Math.max(across, up) <= 1 };
}

/** The piece whose curve passes nearest, if one is near. @param {Shown} shown @param {number[]} point */
function pieceAt({ drawing: { y, piece, layers: { bold, thin } }, frame }, [u, v]) {
  if (piece === undefined) return null;
  const heights = [{ piece, y: bold.y[bold.x.findIndex((x) => x >= u)] }];
  thin.x0.forEach((x0, i) => {
    const share = (u - x0) / (thin.x1[i] - x0);
    if (share >= 0 && share < 1) heights.push({ piece: Math.floor(thin.piece[i]), y: thin.y0[i] + share * (thin.y1[i] - thin.y0[i]) });
  });
  const near = heights.filter((each) => Math.abs(each.y - v) < (NEAR * (y.end - y.start)) / frame.height);
  return near.sort((a, b) => Math.abs(a.y - v) - Math.abs(b.y - v))[0]?.piece ?? null;
}

/** @param {HTMLElement} place @param {() => Shown | null} look @param {Page} page */
export function listenToPlot(place, look, page) {
  /** The plot as it was when the drag began. @type {Shown | null} */ let grabbed = null;
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (!grabbed?.drawing.drag) return;
    const { x, drag } = grabbed.drawing;
    page.sliders.drag(drag, dataAt(grabbed, event).point[0], (x.end - x.start) / grabbed.frame.width);
  };
  place.addEventListener("pointerdown", (event) => {
    const shown = look();
    grabbed = shown?.drawing.drag && !event.button && dataAt(shown, event).inside ? shown : null;
    if (grabbed) place.setPointerCapture(event.pointerId);
    if (event.pointerType === "mouse") drag(event); // a finger may be about to scroll the page
  });
  place.addEventListener("pointermove", (event) => {
    const shown = look();
    if (!grabbed) return page.viewer?.lightPiece(shown && pieceAt(shown, dataAt(shown, event).point));
    if (event.pointerType === "mouse" || Math.abs(event.movementX) > Math.abs(event.movementY)) drag(event);
  });
  place.addEventListener("pointerup", (event) => {
    drag(event);
    grabbed = null;
  });
  place.addEventListener("pointercancel", () => (grabbed = null));
  place.addEventListener("pointerleave", () => page.viewer?.lightPiece(null));
  place.addEventListener("click", (event) => {
    const shown = place.matches(".map") && look();
    if (!shown || !dataAt(shown, event).inside) return;
    page.send("point", dataAt(shown, event).point.map((angle) => `${clamp(Math.round(angle), 1, 179)}deg`).join(" "));
  });
}
