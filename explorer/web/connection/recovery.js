// Coming back after the socket has closed or fallen silent. A reload is all that any server needs: the
// browser holds the last link, and what was asked since is asked again.
/** @import { Address } from "prism-explorer/connection/address.js" */
/** @import { Request } from "prism-explorer/messages.js" */
/** @import { Page } from "prism-explorer/page.js" */

const RETRY_MS = 1000;
/** Once the server is seen, a silent socket has this long to speak after all. */
const GRACE_MS = 4000;
/** The requests that a new page makes for itself. */
const ROUTINE = ["hello", "poll", "system-theme"];

/** @param {number} milliseconds */
const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

async function serverAnswers() {
  const answer = await fetch("favicon.ico", { cache: "no-store", signal: AbortSignal.timeout(3000) }).catch(() => null);
  return answer !== null && answer.status < 500;
}

/** @param {Page} page @param {Component} model @param {Address} address */
export function recoverConnection(page, model, address) {
  let [closed, watching] = [false, false];
  page.onSilence = async () => {
    if (watching) return;
    watching = true;
    while (page.waiting) {
      await sleep(RETRY_MS);
      if (!(await serverAnswers())) continue;
      const [oldest] = page.unanswered;
      await sleep(closed ? 0 : GRACE_MS);
      if (page.waiting && (closed || oldest === page.unanswered[0])) return address.reload();
    }
    watching = false;
  };
  model.document.on_event("connection_lost", () => {
    closed = true;
    page.markOutOfDate();
  });

  // This outlives a visitor's own reload too.
  window.addEventListener("pagehide", () => {
    const asked = page.unanswered.filter(({ name }) => page.waiting && !ROUTINE.includes(name));
    if (asked.length) address.keepRequests(asked.map(({ name, text }) => [name, text]));
  }, { signal: page.signal });
  for (const [name, text] of address.takeRequests()) page.send(/** @type {Request["name"]} */ (name), text);
}
