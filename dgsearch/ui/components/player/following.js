import { html } from "../../../viz/player/dom.js";
import { ask, isSettled } from "../events/server.js";
import { Slider } from "../slider/slider.js";

/**
 * `follows` names the sliders for which the route draws frames, and `sliders` are those under the picture.
 * @typedef {{scene: string, headline: string}} Frame
 * @typedef {Frame & {follows: string[], sliders: import("../slider/slider.js").SliderData[],
 *   stamp: import("../events/server.js").Stamp}} Page
 */

const RETRY_AFTER = 100; // milliseconds

/** Lets the picture and its headline follow held sliders, with at most one request under way. */
export class Following {
  /**
   * @param {(scene: string, isHeld: boolean) => void} showScene
   * @param {AbortSignal} signal
   */
  constructor(showScene, signal) {
    this.showScene = showScene;
    this.element = html("div", { class: "sliders" });
    /** @type {Map<string, Slider>} */
    this.sliders = new Map();
    /** @type {Map<string, import("../slider/slider.js").Move>} The moves that the page does not show yet. */
    this.moves = new Map();
    this.isAsking = false;
    addEventListener("dgsearch-move", ({ detail }) => this.move(detail), { signal });
    signal.addEventListener("abort", () => {
      this.moves.clear();
      delete document.documentElement.dataset.following;
    });
  }

  /** @param {Page} page */
  load(page) {
    this.page = page;
    this.asked = "";
    this.wasRefused = false;
    for (const [name, { event }] of this.moves) {
      if (!page.follows.includes(name) || (event && isSettled(event, page.stamp))) this.moves.delete(name);
    }
    this.drawSliders();
    if (this.moves.size) this.fetchFrame();
    else this.show(page);
  }

  drawSliders() {
    const { sliders, stamp } = this.page;
    const labels = sliders.map(({ label }) => label);
    if (String(labels) !== String([...this.sliders.keys()])) {
      this.sliders = new Map(labels.map((label) => [label, new Slider()]));
      const row = ([label, { track, output }]) => html("div", {}, html("span", {}, label), track, output);
      this.element.replaceChildren(...[...this.sliders].map(row));
    }
    for (const data of sliders) this.sliders.get(data.label).update(data, stamp);
  }

  /** @param {import("../slider/slider.js").Move} move */
  move(move) {
    if (!this.page.follows.includes(move.name)) return;
    this.moves.set(move.name, move);
    this.fetchFrame();
  }

  /** Ask for the latest position. After a refusal, the picture waits until the slider is released. */
  async fetchFrame() {
    const { page } = this;
    const sliders = Object.fromEntries([...this.moves].map(([name, { value }]) => [name, value]));
    if (this.isAsking || this.wasRefused || !this.moves.size || JSON.stringify(sliders) === this.asked) return;
    this.asked = JSON.stringify(sliders);
    this.isAsking = true;
    const answer = await ask(page.stamp, "frame", { sliders });
    if (answer?.isBusy) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER));
      this.asked = "";
    }
    this.isAsking = false;
    const isCurrent = page === this.page && this.moves.size && !answer?.isBusy;
    if (isCurrent) this.wasRefused = !answer?.scene;
    // The server computes the next frame while the browser draws this one.
    this.fetchFrame();
    if (isCurrent) this.show(this.wasRefused ? page : answer);
  }

  /** @param {Frame} frame */
  show(frame) {
    const place = document.querySelector(".headline");
    if (place && frame.headline && frame.headline !== this.headline) place.innerHTML = frame.headline;
    this.headline = frame.headline;
    const { dataset } = document.documentElement;
    const held = [...this.moves.keys()].join(" ");
    if (frame === this.page) delete dataset.following;
    else if (dataset.following !== held) dataset.following = held;
    this.showScene(frame.scene, frame !== this.page);
  }
}
