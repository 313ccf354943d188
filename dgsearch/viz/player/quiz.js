import { isRight, readings } from "./answers.js";
import { html, setText } from "./dom.js";
import { keep, NOT_KEPT, recall } from "./memory.js";
import { withTerms } from "./prose.js";

/**
 * @typedef {import("./tracks.js").Choice} Choice
 * @typedef {import("./tracks.js").Question} Question
 * @typedef {{step: number, open: ?number, tries: (boolean | "skipped" | null)[], start?: number,
 *   fingerprint?: number}} Progress The step on screen, the number of the question that is open before the next step,
 *   and for each question of the scene whether the first try was right. The `fingerprint` is that of the questions.
 */

const SKIPPED = "skipped";
const ROUNDING = "Give the exact value, or at least three digits if it has no short decimal form.";

/**
 * @param {Question[]} questions
 * @returns {number} A checksum of what they ask.
 */
function fingerprintOf(questions) {
  const text = JSON.stringify(questions.map(({ prompt, value, choices }) => [prompt, value, choices?.[0]?.text]));
  return [...text].reduce((sum, letter) => (Math.imul(sum, 31) + letter.codePointAt(0)) | 0, 0);
}

/** Predict mode: before a step that has questions, ask them in turn, explain each answer, and keep the score. */
export class Quiz {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.on = false;
    this.toggle = html("button", { type: "button", class: "predict", "aria-pressed": "false" }, "Predict");
    this.toggle.onclick = () => {
      if (this.key) keep(this.key, null);
      this.turn(!this.on);
    };
    this.score = html("span", { class: "score" });
    this.element = html("form", { class: "quiz" });
    this.next = html("button", { type: "button", class: "go-on" }, "Go on");
    this.next.onclick = () => player.playTo(player.last);
    /** @type {?Question} The one that waits for its answer. */
    this.question = null;
    /** @type {Set<Choice>} What is selected, where the answer is several choices. */
    this.selected = new Set();
    /** @type {?string} The key under which the browser stores the progress, if it does. */
    this.key = null;
    this.stored = { text: "", failed: false };
    this.reset();
  }

  reset() {
    this.answered = -1;
    /** @type {?number} The step from which questions count. It is null until predict mode has begun on this scene. */
    this.start = null;
    /** @type {Map<Question, boolean | "skipped">} Whether the first try was right. */
    this.tries = new Map();
    this.player.caption.praise("", -1);
    this.close();
  }

  /**
   * @param {boolean} on
   * @param {?Progress} [earlier] Where to go on from.
   */
  turn(on, earlier = null) {
    this.on = on;
    this.toggle.setAttribute("aria-pressed", String(on));
    this.reset();
    const { player } = this;
    player.element.classList.toggle("predicting", on);
    player.seek(on && player.cursor >= player.last ? 0 : Math.floor(player.cursor));
    if (!on) return;
    [this.fingerprint, this.stored.text] = [fingerprintOf(this.questions), ""];
    if (earlier?.tries?.some((right) => right !== null)) this.resume(earlier);
    else {
      this.start = player.cursor;
      player.playTo(player.last);
    }
  }

  /**
   * For a scene that the app has just loaded: stay in predict mode, or return to it if the browser has stored progress
   * on the same questions.
   * @param {boolean} [on] Whether predict mode is wanted in any case.
   */
  carryOn(on = this.on) {
    this.key = `predict/${this.player.scene.title}`;
    const stored = this.toggle.hidden ? null : recall(this.key);
    const earlier = stored && stored.fingerprint === fingerprintOf(this.questions) ? stored : null;
    if (on || earlier) this.turn(true, earlier);
  }

  /** @returns {Question[]} */
  get questions() {
    return this.player.scene.steps.flatMap((step) => step.questions ?? []);
  }

  /** @returns {Progress} */
  get progress() {
    return {
      step: Math.max(this.answered, Math.floor(this.player.cursor)),
      open: this.isOpen ? this.number : null,
      tries: this.questions.map((question) => this.tries.get(question) ?? null),
      start: this.start,
      fingerprint: this.fingerprint,
    };
  }

  /** @param {Progress} progress Of this scene, for which predict mode is on. */
  resume({ step, open, tries, start = 0 }) {
    this.questions.forEach((question, i) => {
      if ([true, false, SKIPPED].includes(tries[i])) this.tries.set(question, tries[i]);
    });
    this.player.seek(step);
    this.start = start;
    if (open !== null && this.player.scene.steps[step + 1]?.questions) {
      this.step = step + 1;
      this.ask(open, "");
    }
    this.draw();
  }

  get isOpen() {
    return !this.element.hidden;
  }

  /** @returns {Choice[]} The choices that have a button. */
  get listed() {
    return this.question?.choices?.filter((choice) => !choice.unlisted) ?? [];
  }

  /**
   * Whether playing must wait before a step. If so, its first question is shown.
   * @param {number} step
   * @returns {boolean}
   */
  holds(step) {
    if (!this.on || !this.player.scene.steps[step]?.questions || this.answered === step) return false;
    if (!this.isOpen) {
      this.step = step;
      this.ask(0, "");
    }
    return true;
  }

  /**
   * @param {number} number Of the question among those of the step. After the last, the step is played.
   * @param {string} verdict On the answer before.
   */
  ask(number, verdict) {
    const question = this.player.scene.steps[this.step].questions[number];
    if (!question) {
      this.player.caption.praise(verdict, this.step);
      this.reveal();
      return;
    }
    const hadFocus = this.player.element.matches(":focus-within");
    [this.question, this.number, this.player.hovered] = [question, number, []];
    if (!number) this.note = "";
    this.selected.clear();
    this.feedback = html("div", { role: "status", tabindex: 0 });
    this.say(verdict === "Right." ? "Your last answer was right." : verdict, "");
    this.buttons = this.listed.map((choice) => this.buttonFor(choice));
    const typed = question.value === undefined ? null : html("input", { inputmode: "decimal", "aria-label": "Answer" });
    const check = typed || question.many ? [html("button", { class: "go" }, "Check")] : [];
    this.controls = html("div", { class: "choices" }, ...this.buttons, ...(typed ? [typed] : []), ...check);
    this.element.onsubmit = (event) => {
      event.preventDefault();
      if (typed) this.checkNumber(typed.value);
      else this.checkSelection();
    };
    this.element.replaceChildren(html("b", {}, ...withTerms(question.prompt)), this.controls, this.feedback);
    this.element.hidden = false;
    if (hadFocus) (typed ?? this.player.element).focus({ preventScroll: true });
    this.player.draw();
  }

  /**
   * @param {Choice} choice
   * @returns {HTMLElement}
   */
  buttonFor(choice) {
    const button = html(
      "button",
      { type: "button", ...(this.question.many && { "aria-pressed": false }) },
      choice.text,
    );
    button.onclick = () => this.choose(choice);
    if (!this.question.many) {
      button.onpointerenter = button.onfocus = () => this.player.hover(choice.links ?? []);
      button.onpointerleave = button.onblur = () => this.player.hover([]);
    }
    return button;
  }

  /**
   * @param {import("./tracks.js").Shape} shape
   * @returns {Choice | undefined} What a click on this shape means.
   */
  choiceAt(shape) {
    return this.question?.choices?.find((choice) => choice.links?.includes(shape.links?.[0]));
  }

  /** @param {Choice} choice */
  choose(choice) {
    if (!this.question) return;
    const button = this.buttons[this.listed.indexOf(choice)];
    if (this.question.many) {
      if (!this.selected.delete(choice)) this.selected.add(choice);
      button.setAttribute("aria-pressed", String(this.selected.has(choice)));
      this.player.hover([]);
    } else if (this.count(choice.right)) {
      this.note = `Right. ${choice.reason}`.trim();
      this.ask(this.number + 1, `Right: ${choice.text}. ${choice.reason}`.trim());
    } else {
      button?.classList.add("wrong");
      this.say("Not yet.", choice.reason);
    }
  }

  /** @param {string} text */
  checkNumber(text) {
    const numbers = readings(text);
    const { value, reason } = this.question;
    if (!numbers.length) this.say("", "Type a number, such as 4, 2.5 or 7/2.");
    else if (this.count(numbers.some((number) => isRight(number, value)))) this.goOn();
    else {
      const rule = Math.abs(numbers[0] - value) < value / 50 ? ` ${ROUNDING}` : "";
      this.allowAnotherTry(`${text.trim()} is too ${numbers[0] < value ? "small" : "large"}.${rule}`, reason);
    }
  }

  checkSelection() {
    const misjudged = this.question.choices.filter((choice) => choice.right !== this.selected.has(choice));
    if (this.count(!misjudged.length)) this.goOn();
    else {
      const hint = `You have misjudged ${misjudged.length} of the ${this.question.choices.length}.`;
      this.allowAnotherTry(hint, misjudged.map((choice) => choice.reason).join(" "));
    }
  }

  /**
   * @param {string} hint
   * @param {string} reason It is shown only if the student gives up.
   */
  allowAnotherTry(hint, reason) {
    const giveUp = html("button", { type: "button", class: "give-up" }, "Show the answer");
    giveUp.onclick = () => {
      giveUp.remove();
      this.explain(reason);
    };
    this.controls.querySelector(".give-up")?.remove();
    this.controls.append(giveUp);
    this.controls.querySelector("input")?.select();
    this.say("Not yet.", `${hint} Try again.`);
  }

  goOn() {
    this.ask(this.number + 1, this.note || "Right.");
  }

  /** @param {string} reason It gives the answer away, so the question is closed. It stays until the student goes on. */
  explain(reason) {
    const onwards = html("button", { class: "go" }, "Go on");
    this.question = null;
    this.say("The answer:", reason);
    for (const control of this.controls.children) control.toggleAttribute("disabled", true);
    this.controls.lastChild.replaceWith(onwards);
    this.element.onsubmit = (event) => {
      event.preventDefault();
      this.ask(this.number + 1, "");
    };
    onwards.focus({ preventScroll: true });
  }

  /**
   * @param {string} verdict
   * @param {string} reason
   */
  say(verdict, reason) {
    this.feedback.replaceChildren(html("b", {}, verdict), " ", ...withTerms(reason));
    this.draw();
  }

  /**
   * @param {boolean} right
   * @returns {boolean} The same.
   */
  count(right) {
    if (!this.tries.has(this.question)) this.tries.set(this.question, right);
    return right;
  }

  /** Show the step in question. A clicker, which cannot answer, comes here too. */
  reveal() {
    this.answered = this.step;
    this.close();
    this.player.element.focus({ preventScroll: true });
    this.player.playTo(this.step, true);
  }

  /** After an answer, playing waits until the caption has been read. */
  draw() {
    const { target, cursor, last } = this.player;
    if (this.start !== null) {
      this.markSkipped();
      this.store();
    }
    const count = (/** @type {true | "skipped"} */ kind) => [...this.tries.values()].filter((t) => t === kind).length;
    const parts = [
      cursor >= last ? "Finished: " : "",
      `${count(true)} of ${this.tries.size} right on the first try`,
      count(SKIPPED) ? `, ${count(SKIPPED)} skipped` : "",
      this.stored.failed ? `. ${NOT_KEPT}` : "",
    ];
    setText(this.score, this.on && this.tries.size ? parts.join("") : "");
    this.next.classList.toggle("unseen", target !== null || cursor >= last || this.isOpen);
  }

  /** A question whose step has been shown has given its answer away, whichever key or control led past it. */
  markSkipped() {
    const { cursor, scene } = this.player;
    this.start = Math.min(this.start, Math.floor(cursor));
    for (const { questions = [] } of scene.steps.slice(this.start + 1, Math.ceil(cursor) + 1)) {
      for (const question of questions) if (!this.tries.has(question)) this.tries.set(question, SKIPPED);
    }
  }

  store() {
    const { key, progress } = this;
    const text = JSON.stringify(progress);
    if (key && text !== this.stored.text) this.stored = { text, failed: !keep(key, progress) };
  }

  close() {
    this.question = null;
    this.element.hidden = true;
    this.selected.clear();
    this.player.hovered = [];
  }
}
