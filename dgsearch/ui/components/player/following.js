import { html } from "../../../viz/player/dom.js";
import { ask, isSettled } from "../events/server.js";
import { Slider } from "../slider/slider.js";

/**
 * `follows` names the sliders for which the route draws frames, and has "vertices" if it moves those too.
 * `sliders` are those under the picture.
 * @typedef {{scene: string, headline: string, chart: ?[string, string], board: ?import("./board.js").BoardData}} Frame
 * @typedef {{name: string, value: unknown, vertex?: number, event?: import("../events/server.js").AppEvent}} Change
 * @typedef {Frame & {follows: string[], sliders: import("../slider/slider.js").SliderData[],
 *   stamp: import("../events/server.js").Stamp}} Page
 */

const RETRY_AFTER = 100; // milliseconds

/** Lets the picture and its headline follow held sliders and vertices, with at most one request under way. */
export class Following {
  /**
   * @param {(frame: Frame, isHeld: boolean) => void} showScene
   * @param {AbortSignal} signal
   */
  constructor(showScene, signal) {
    this.showScene = showScene;
    this.element = html("div", { class: "sliders" });
    /** @type {Map<string, Slider>} */
    this.sliders = new Map();
    /** @type {Map<string, Change>} The moves that the page does not show yet. */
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
    for (const [name, move] of this.moves) {
      if (!this.follows(move) || (move.event && isSettled(move.event, page.stamp))) this.moves.delete(name);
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

  /** @param {Change} move */
  move(move) {
    if (!this.follows(move)) return;
    this.moves.set(move.name, move);
    this.fetchFrame();
  }

  /**
   * @param {Change} move
   * @returns {boolean}
   */
  follows(move) {
    return this.page.follows.includes("vertex" in move ? "vertices" : move.name);
  }

  get movesVertices() {
    return [...this.moves.values()].some((move) => "vertex" in move);
  }

  /** @param {string} name Of a move that the visitor has taken back. */
  cancel(name) {
    this.moves.delete(name);
    this.load({ ...this.page });
  }

  /** Ask for the latest position. After a refusal, the picture waits until the slider is released. */
  async fetchFrame() {
    const { page } = this;
    const message = { sliders: {}, vertices: {} };
    for (const { name, vertex, value } of this.moves.values()) {
      if (vertex === undefined) message.sliders[name] = value;
      else message.vertices[vertex] = value;
    }
    if (this.isAsking || this.wasRefused || !this.moves.size || JSON.stringify(message) === this.asked) return;
    this.asked = JSON.stringify(message);
    this.isAsking = true;
    const answer = await ask(page.stamp, "frame", message);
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
    if (frame.chart) dispatchEvent(new CustomEvent("dgsearch-chart", { detail: frame.chart }));
    this.showScene(frame, frame !== this.page);
  }
}
