import { html, setText } from "../../../viz/player/dom.js";
import { isSettled, send } from "../events/server.js";

/**
 * Each of the `stops` is the text that shows it and its exact value. `index` is that of the current value.
 * @typedef {{name: string, label: string, stops: [string, string][], index: number}} SliderData
 * @typedef {{name: string, value: string, event?: import("../events/server.js").AppEvent}} Move
 */

/** A range input that announces each `Move` to the page as "dgsearch-move", and tells the server on release. */
export class Slider {
  /** @param {(shown: string) => void} [onShow] Hears the text of the stop under the thumb while that moves. */
  constructor(onShow = () => {}) {
    this.range = html("input", { type: "range", min: 0 });
    this.output = html("output", { "aria-hidden": "true" });
    this.track = html("span", { class: "track" }, this.range);
    this.isHeld = false;
    this.hasMoved = false;
    /** @type {?import("../events/server.js").AppEvent} */
    this.sent = null;

    const release = () => this.release();
    this.range.onpointerdown = () => {
      this.isHeld = true;
      for (const kind of ["pointerup", "pointercancel"]) addEventListener(kind, release, { once: true });
    };
    // A key that repeats counts as holding the thumb.
    this.range.onkeydown = () => {
      this.isHeld = true;
    };
    this.range.onkeyup = release;
    this.range.onblur = release;
    this.range.onchange = () => this.isHeld || release();
    this.range.oninput = () => {
      this.hasMoved = true;
      onShow(this.showStop());
      this.announce();
    };
  }

  /**
   * @param {SliderData} data
   * @param {import("../events/server.js").Stamp} stamp
   * @returns {boolean} False while the visitor is ahead of the server, whose value is then ignored.
   */
  update(data, stamp) {
    this.stamp = stamp;
    if (this.hasMoved || (this.sent && !isSettled(this.sent, stamp))) return false;
    this.data = data;
    Object.assign(this.range, { max: data.stops.length - 1, value: data.index });
    this.range.setAttribute("aria-label", data.label);
    this.track.style.setProperty("--marks", `var(--marks-${data.name}, none)`);
    this.showStop();
    return true;
  }

  /** @returns {string} */
  showStop() {
    const [shown] = this.data.stops[this.range.value];
    setText(this.output, shown);
    this.range.setAttribute("aria-valuetext", shown);
    return shown;
  }

  release() {
    this.isHeld = false;
    if (!this.hasMoved) return;
    this.hasMoved = false;
    this.announce(this.enter(this.data.stops[this.range.value][1]));
  }

  /**
   * @param {string} text
   * @returns {import("../events/server.js").AppEvent}
   */
  enter(text) {
    this.sent = send(this.stamp, `slider-${this.data.name}`, text);
    return this.sent;
  }

  /** @param {import("../events/server.js").AppEvent} [event] */
  announce(event) {
    const detail = { name: this.data.name, value: this.data.stops[this.range.value][1], event };
    dispatchEvent(new CustomEvent("dgsearch-move", { detail }));
  }
}
