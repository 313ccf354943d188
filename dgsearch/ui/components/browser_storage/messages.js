import { whenConnected } from "./streamlit.js";

/** The browser's end of `messages.py`. It repeats a message only when it learns that one did not arrive. */
export class Messages {
  constructor() {
    /** @type {?{id: string}} What the server has yet to hear. */
    this.awaited = null;
    /** @type {?{name: string, put: (message: object) => void}} */
    this.inbox = null;
    /** @type {(notice: object) => void} */
    this.notify = () => {};
    this.attempts = 0;
    this.queued = 0;
    // Streamlit drops what is sent while the connection is down.
    whenConnected(() => this.awaited && this.send(this.awaited));
    document.addEventListener("click", (event) => this.holdBack(event), { capture: true });
  }

  /** @param {{id: string}} message */
  send(message) {
    this.awaited = message;
    this.inbox.put(message);
    this.notify({ id: message.id, inbox: this.inbox.name, attempt: ++this.attempts });
    this.queued++;
    setTimeout(() => this.queued--);
  }

  /** @param {{heard: ?string, lost: ?number}} answer */
  receive({ heard, lost }) {
    if (this.awaited?.id === heard) this.awaited = null;
    else if (this.awaited && lost === this.attempts) this.send(this.awaited);
  }

  /**
   * Streamlit sends a value in a task of its own, for the page that is open then. That would cancel a page switch
   * made in between, so a click on a link joins the queue behind it.
   * @param {MouseEvent} event
   */
  holdBack(event) {
    const link = this.queued && event.target.closest?.("a");
    if (!link) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => link.click());
  }
}
