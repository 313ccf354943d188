import { html } from "../../viz/player/dom.js";
import { followTerms } from "../../viz/player/glossary.js";
import { keep, recall } from "../../viz/player/memory.js";
import { Player } from "../../viz/player/player.js";
import { withTerms } from "../../viz/player/prose.js";
import { toolsFor } from "./course.js";

/**
 * @typedef {{kind: string, seed: number, statement: string[], rules: string[],
 *   scene: import("../../viz/player/tracks.js").Scene}} Exercise
 * @typedef {{another?: (kind: string) => void, share?: () => void, course?: string}} Host `course` is the address of a link back to it.
 */

// The browser stores the progress at each place, such as `exercise/forest/7`, and the latest place of each kind.
const EXERCISE = "exercise/";

/** Releases up to 0.3 kept the same items in one object in the tab's session storage. */
function convertOldProgress() {
  try {
    const items = Object.entries(JSON.parse(sessionStorage.getItem("dgsearch-practice")) ?? {});
    const isKept = items.every(([key, value]) => recall(EXERCISE + key) || keep(EXERCISE + key, value));
    if (isKept) sessionStorage.removeItem("dgsearch-practice");
  } catch {
    // The browser forbids storage, or the old progress is damaged.
  }
}

/** Shows an exercise, which the player's predict mode asks and checks. The host supplies the next one. */
export class Practice {
  /**
   * @param {Record<string, string>} kinds Their titles by key.
   * @param {Host} host
   */
  constructor(kinds, host) {
    convertOldProgress();
    this.host = host;
    this.element = html("div", { class: "course practice" });
    this.player = new Player(THEME, { screen: this.element });
    const options = Object.entries(kinds).map(([kind, title]) => html("option", { value: kind }, title));
    this.menu = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Exercise" }, ...options));
    this.heading = html("h2");
    this.text = html("div", { class: "prose", tabindex: 0, role: "region", "aria-label": "Text" });
    const again = html("button", { type: "button" }, "Start again");
    const another = html("button", { type: "button", class: "primary" }, "Another one");
    again.onclick = () => this.open(this.exercise, false);
    another.onclick = this.menu.onchange = () => this.host.another(this.menu.value);
    const links = host.course ? [html("a", { href: host.course }, "The course")] : [];
    const column = html("div", { class: "column" }, this.text, html("nav", {}, again, another));
    this.element.append(
      html("header", {}, this.menu, this.heading, ...links, ...toolsFor(host)),
      html("div", { class: "spread" }, column, html("div", { class: "figure" }, this.player.element)),
    );
    this.listeners = new AbortController();
    followTerms(this.element, this.listeners.signal);
  }

  /**
   * @param {Exercise} exercise
   * @param {boolean} [resumes] Whether to go on where this browser left it.
   */
  open(exercise, resumes = true) {
    const { kind, seed, statement, rules, scene } = exercise;
    const linked = new Set();
    this.exercise = exercise;
    this.menu.value = kind;
    this.heading.textContent = `Exercise no. ${seed}. After a wrong answer, try again or have it explained.`;
    this.text.replaceChildren(
      ...statement.map((paragraph) => html("p", {}, ...withTerms(paragraph, linked))),
      html("ul", { class: "task" }, ...rules.map((rule) => html("li", {}, ...withTerms(rule, linked)))),
    );
    const [place, { quiz }] = [`${kind}/${seed}`, this.player];
    this.player.load(scene);
    quiz.toggle.hidden = true;
    quiz.key = EXERCISE + place;
    this.player.seek(0);
    quiz.turn(true, resumes ? recall(quiz.key) : null);
    keep(EXERCISE + kind, place);
    this.element.dataset.place = place;
  }

  /**
   * Take the exercises from a stock, by the address: `#forest/7`, or `#forest` for the one under way, or else any.
   * @param {Record<string, Exercise[]>} stock
   */
  followAddress(stock) {
    const follow = () => {
      const named = location.hash.slice(1);
      const [kind, seed] = (Object.hasOwn(stock, named) ? (recall(EXERCISE + named) ?? named) : named).split("/");
      const exercises = Object.hasOwn(stock, kind) ? stock[kind] : Object.values(stock)[0];
      const any = exercises[Math.floor(Math.random() * exercises.length)];
      this.open(exercises.find((exercise) => String(exercise.seed) === seed) ?? any);
      history.replaceState(null, "", `#${this.element.dataset.place}`);
    };
    this.host.another = (kind) => {
      const at = stock[kind].indexOf(this.exercise);
      location.hash = at < 0 ? kind : `${kind}/${stock[kind][(at + 1) % stock[kind].length].seed}`;
    };
    addEventListener("hashchange", follow, { signal: this.listeners.signal });
    follow();
  }

  destroy() {
    this.listeners.abort();
    this.player.destroy();
    this.element.remove();
  }
}
