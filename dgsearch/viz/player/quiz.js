import { html } from "./dom.js";

/** Predict mode: before a step that has choices, ask which is right, and keep the score. */
export class Quiz {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.on = false;
    this.toggle = html("button", { type: "button", class: "predict", "aria-pressed": "false" }, "Predict");
    this.toggle.onclick = () => this.turn(!this.on);
    this.element = html("div", { class: "quiz" });
    this.next = html("button", { type: "button", class: "go-on" }, "Go on");
    this.next.onclick = () => player.playTo(player.last);
    /** @type {import("./tracks.js").Choice[]} */
    this.choices = [];
    this.reset();
  }

  reset() {
    this.answered = -1;
    this.right = 0;
    this.asked = 0;
    this.player.caption.praise("", -1);
    this.close();
  }

  /** @param {boolean} on */
  turn(on) {
    this.on = on;
    this.toggle.setAttribute("aria-pressed", String(on));
    this.reset();
    const { player } = this;
    player.element.classList.toggle("predicting", on);
    player.seek(on && player.cursor >= player.last ? 0 : Math.floor(player.cursor));
    if (on) player.playTo(player.last);
  }

  /**
   * Whether playing must wait before a step. If so, the question is shown.
   * @param {number} step
   * @returns {boolean}
   */
  holds(step) {
    const { scene } = this.player;
    const choices = scene.steps[step]?.choices;
    if (!this.on || !choices?.length || this.answered === step) return false;
    if (this.choices === choices) return true;
    this.choices = choices;
    this.missed = false;
    this.step = step;
    this.feedback = html("span", { role: "status" }, this.asked ? `${this.right} of ${this.asked} right so far.` : "");
    this.buttons = choices.map((choice, i) => {
      const button = html("button", { type: "button" }, html("kbd", {}, String(i + 1)), choice.text);
      button.onclick = () => this.answer(choice);
      button.onpointerenter = button.onfocus = () => this.player.hover([choice.link]);
      button.onpointerleave = button.onblur = () => this.player.hover([]);
      return button;
    });
    const prompt = html("div", {}, html("b", {}, scene.question ?? ""), " ", this.feedback);
    this.element.replaceChildren(prompt, html("div", { class: "choices" }, ...this.buttons));
    this.element.hidden = false;
    return true;
  }

  /** @param {import("./tracks.js").Choice | undefined} choice */
  answer(choice) {
    if (!choice) return;
    if (choice.right) {
      this.right += this.missed ? 0 : 1;
      this.asked += this.missed ? 0 : 1;
      this.reveal();
      this.player.caption.praise(`Right (${this.right} of ${this.asked} at the first try).`, this.step);
    } else {
      this.asked += this.missed ? 0 : 1;
      this.missed = true;
      this.buttons[this.choices.indexOf(choice)].classList.add("wrong");
      this.feedback.textContent = `Not yet. ${choice.reason}`;
    }
  }

  /** Show the step in question. A clicker, which cannot choose, comes here too. */
  reveal() {
    this.answered = this.step;
    this.close();
    this.player.element.focus({ preventScroll: true });
    this.player.playTo(this.step);
  }

  /** After an answer, playing waits until the caption has been read. */
  draw() {
    const { target, cursor, last } = this.player;
    this.next.classList.toggle("unseen", target !== null || cursor >= last || this.choices.length > 0);
  }

  close() {
    this.choices = [];
    this.element.hidden = true;
    this.player.hovered = [];
  }
}
