// The browser's address and history, and coming back after the server has stopped.

const KEYS_MS = 400; // a run of key presses makes one history entry
const RETRY_MS = 1000;

export class Address {
  /** In a notebook the address is not ours, and `owned` is false. */
  constructor(owned, start, camera) {
    Object.assign(this, { owned, start, camera, link: "" });
  }

  get query() {
    return (this.owned && location.search) || this.start;
  }

  /** Put the camera where the address says. */
  readCamera() {
    const text = new URLSearchParams(this.query).get("camera");
    if (text) this.camera.read(text);
  }

  /** The link to share. */
  get full() {
    return `${this.owned ? location.origin + location.pathname : ""}?${this.link}&camera=${this.camera}`;
  }

  /** Record the state that answered a message: in place if it came from the address itself. */
  record(link, asked) {
    const changed = link !== this.link;
    this.link = link;
    if (!this.owned) return;
    if (["hello", "load"].includes(asked?.name)) {
      clearTimeout(this.timer);
      const camera = new URLSearchParams(this.query).has("camera") ? `&camera=${this.camera}` : "";
      history.replaceState(null, "", `?${link}${camera}`);
    } else if (changed) {
      clearTimeout(this.timer);
      const push = () => location.search !== `?${link}` && history.pushState(null, "", `?${link}`);
      if (asked?.keyed) this.timer = setTimeout(push, KEYS_MS);
      else push();
    }
  }

  /** The address holds the whole state, so a reload is all that a new server needs. */
  async reconnect() {
    const answer = await fetch("favicon.ico", { cache: "no-store" }).catch(() => null);
    if (answer && answer.status < 500) location.replace(this.full);
    else setTimeout(() => this.reconnect(), RETRY_MS);
  }
}
