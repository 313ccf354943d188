import { html } from "../../viz/player/dom.js";
import { Player } from "../../viz/player/player.js";
import { withTerms } from "../../viz/player/prose.js";

/**
 * The records of `course/pages.py`. A state's key lists the position of each dial.
 * @typedef {{label: string, kind: "slider" | "buttons" | "clicks", stops: string[], start: number}} Dial
 * @typedef {{dials: Dial[], predict: boolean,
 *   states: Record<string, {scene: import("../../viz/player/tracks.js").Scene, clicks: Record<number, string>}>}} Recording
 */

/** A page's picture with its dials, which move among recorded scenes. */
export class Figure {
  /**
   * @param {import("../../viz/player/tracks.js").Shape[]} shapes Views name these by their position.
   * @param {import("../../viz/player/player.js").Hooks} hooks
   */
  constructor(shapes, hooks) {
    this.shapes = shapes;
    this.player = new Player(THEME, { ...hooks, pick: (pick) => this.click(pick) });
    this.bar = html("div", { class: "dials" });
    this.element = html("div", { class: "figure" }, this.bar, this.player.element);
    /** @type {(() => void)[]} Each makes a dial show its position. */
    this.updates = [];
  }

  /** @param {Recording} recording */
  open(recording) {
    if (recording === this.recording) return;
    this.recording = recording;
    this.position = recording.dials.map((dial) => dial.start);
    this.updates = [];
    this.bar.replaceChildren(...recording.dials.map((dial, i) => this.dialFor(dial, i)));
    const scenes = Object.values(recording.states).map((state) => state.scene);
    this.element.classList.toggle(
      "still",
      scenes.every((scene) => scene.steps.length === 1),
    );
    this.player.scene = undefined;
    this.show();
    if (recording.predict || this.player.quiz.on) {
      const { cursor } = this.player;
      this.player.quiz.turn(recording.predict);
      if (!recording.predict) this.player.seek(cursor);
    }
  }

  get state() {
    return this.recording.states[this.position.join()];
  }

  show() {
    const { scene } = this.state;
    const views = scene.views.map((view) => ({ ...view, shapes: view.shapes.map((number) => this.shapes[number]) }));
    this.player.load({ ...scene, views });
    this.player.quiz.toggle.hidden = true;
    for (const update of this.updates) update();
  }

  /** @param {number} pick */
  click(pick) {
    this.position = this.state.clicks[pick].split(",").map(Number);
    this.show();
  }

  /**
   * @param {Dial} dial
   * @param {number} i
   * @returns {HTMLElement}
   */
  dialFor({ label, kind, stops, start }, i) {
    const set = (/** @type {number} */ stop) => {
      this.position[i] = stop;
      this.show();
    };
    if (kind === "clicks") {
      const reset = html("button", { type: "button" }, label);
      reset.onclick = () => set(start);
      this.updates.push(() => reset.toggleAttribute("disabled", this.position[i] === start));
      return html("div", { class: "dial" }, reset);
    }
    const name = html("span", {}, ...withTerms(label));
    if (kind === "buttons") {
      const buttons = stops.map((stop, at) => {
        const button = html("button", { type: "button" }, stop);
        button.onclick = () => set(at);
        this.updates.push(() => button.setAttribute("aria-pressed", String(this.position[i] === at)));
        return button;
      });
      return html("div", { class: "dial", role: "group", "aria-label": label }, name, ...buttons);
    }
    const input = /** @type {HTMLInputElement} */ (
      html("input", { type: "range", min: 0, max: stops.length - 1, "aria-label": label })
    );
    const value = html("b");
    input.oninput = () => set(Number(input.value));
    this.updates.push(() => {
      input.value = String(this.position[i]);
      value.textContent = stops[this.position[i]];
      input.setAttribute("aria-valuetext", value.textContent);
    });
    return html("div", { class: "dial slider" }, name, input, value);
  }
}
