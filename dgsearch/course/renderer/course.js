import { html } from "../../viz/player/dom.js";
import { followTerms } from "../../viz/player/glossary.js";
import { proseOf } from "../../viz/player/prose.js";
import { checkOf } from "./check.js";
import { Figure } from "./figure.js";

/**
 * The records of `course/pages.py`.
 * @typedef {{title: string, text: string[], task: string, figure: import("./figure.js").Recording}} Page
 * @typedef {{text: string, page: string, settings: Record<string, string>}} Outing
 * @typedef {{key: string, title: string, question: string, pages: Page[], summary: string[], check: import("./check.js").Check,
 *   outing: Outing, exercise: string}} Chapter
 * @typedef {{moved?: (place: string) => void, practise?: (kind: string) => void, leave?: (chapter: string) => void, share?: () => void, solved?: Set<string>}} Host
 */

const OWN_GRAPH = "Until you draw or upload one, it opens a sample.";

/** @type {import("./figure.js").Recording} */
const BLANK = {
  dials: [],
  predict: false,
  states: {
    "": { clicks: {}, scene: { title: "", views: [{ box: [0, 0, 1, 1], shapes: [] }], steps: [{ caption: "" }] } },
  },
};

/**
 * The buttons at the right of a header.
 * @param {{share?: () => void}} host
 * @returns {HTMLElement[]}
 */
export function toolsFor({ share }) {
  const glossary = html("button", { type: "button", "data-term": "" }, "Glossary");
  return share
    ? [glossary, Object.assign(html("button", { type: "button" }, "Share"), { onclick: () => share() })]
    : [glossary];
}

/** Shows the course, and never calls a server. A *place* is a chapter's key and a page, as in `forest/2`. */
export class Course {
  /**
   * @param {{chapters: Chapter[], shapes: import("../../viz/player/tracks.js").Shape[]}} data
   * @param {Host} [host] `leave` opens a chapter's page for the reader's own graph, and `practise` an exercise.
   */
  constructor({ chapters, shapes }, host = {}) {
    this.chapters = chapters;
    this.host = host;
    /** @type {Set<string>} The chapters whose check has been answered. */
    this.solved = host.solved ?? new Set();
    this.element = html("div", { class: "course" });
    this.figure = new Figure(shapes, { screen: this.element, beyond: (way) => this.turn(way) });
    this.build();
    this.listeners = new AbortController();
    followTerms(this.element, this.listeners.signal);
  }

  build() {
    const button = (/** @type {string} */ text, /** @type {() => void} */ act, attributes = {}) =>
      Object.assign(html("button", { type: "button", ...attributes }, text), { onclick: act });
    this.menu = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Chapter" }));
    this.menu.onchange = () => this.show(Number(this.menu.value), 0);
    this.question = html("h2");
    this.text = html("div", { class: "prose", tabindex: 0, role: "region", "aria-label": "Text" });
    this.summary = html("div", { class: "summary" });
    this.back = button("Back", () => this.turn(-1));
    this.count = html("span");
    this.next = button("Next", () => this.turn(1), { class: "primary" });
    const column = html("div", { class: "column" }, this.text, html("nav", {}, this.back, this.count, this.next));
    this.element.append(
      html("header", {}, this.menu, this.question, ...toolsFor(this.host)),
      html("div", { class: "spread" }, column, this.figure.element, this.summary),
    );
    this.listChapters();
  }

  listChapters() {
    const names = this.chapters.map(({ key, title }, i) => `${i + 1}. ${title}${this.solved.has(key) ? " ✓" : ""}`);
    this.menu.replaceChildren(...names.map((name, i) => html("option", { value: i }, name)));
    this.menu.value = String(this.chapter ?? 0);
  }

  /**
   * Keep the place in the address, so that it can be passed on.
   * @param {string} otherwise Where to start if the address names no place.
   */
  followAddress(otherwise) {
    const follow = () => this.open(location.hash.slice(1) || otherwise);
    addEventListener("hashchange", follow, { signal: this.listeners.signal });
    follow();
  }

  /** @param {string} place One that does not exist opens the nearest that does. */
  open(place) {
    const [key, page] = place.split("/");
    const chapter = this.chapters.findIndex((other) => other.key === key);
    if (chapter < 0) this.show(0, 0);
    else this.show(chapter, Math.max(0, Math.min(this.chapters[chapter].pages.length, (parseInt(page, 10) || 1) - 1)));
  }

  /** @param {number} way */
  turn(way) {
    const [page, other] = [this.page + way, this.chapters[this.chapter + way]];
    if (page >= 0 && page <= this.chapters[this.chapter].pages.length) this.show(this.chapter, page);
    else if (other) this.show(this.chapter + way, way > 0 ? 0 : other.pages.length);
  }

  /**
   * @param {number} number
   * @param {number} page The one after the last is the check.
   */
  show(number, page) {
    [this.chapter, this.page] = [number, page];
    const chapter = this.chapters[number];
    const { key, pages } = chapter;
    const checking = page === pages.length;
    this.menu.value = String(number);
    this.question.textContent = chapter.question;
    this.text.replaceChildren(...(checking ? this.ending(chapter) : this.lesson(pages[page])));
    this.text.scrollTop = 0;
    // On a phone the buttons lie below the text, and the next page begins at its picture.
    if (this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
    // A clicker's keys go through the player, so under the check it stands on a picture with no steps to take.
    this.figure.open(checking ? BLANK : pages[page].figure);
    this.element.classList.toggle("checking", checking);
    const points = chapter.summary.map((point) => html("li", {}, ...proseOf(point)));
    this.summary.replaceChildren(html("h3", {}, "What to take with you"), html("ul", {}, ...points));
    this.count.textContent = `page ${page + 1} of ${pages.length + 1}`;
    this.next.textContent = checking ? "Next chapter" : "Next";
    this.back.toggleAttribute("disabled", !number && !page);
    this.next.toggleAttribute("disabled", checking && number === this.chapters.length - 1);
    this.element.dataset.place = `${key}/${page + 1}`;
    history.replaceState(history.state, "", `#${this.element.dataset.place}`);
    this.host.moved?.(this.element.dataset.place);
  }

  /**
   * @param {Page} page
   * @returns {HTMLElement[]}
   */
  lesson({ title, text, task }) {
    const linked = new Set();
    const prose = (/** @type {string} */ source) => proseOf(source, linked, (links) => this.figure.player.hover(links));
    return [
      html("h3", {}, title),
      ...text.map((source) => html("p", /^\$[^$]*\$$/.test(source) ? { class: "formula" } : {}, ...prose(source))),
      html("p", { class: "task" }, html("b", {}, "Try it. "), ...prose(task)),
    ];
  }

  /**
   * @param {Chapter} chapter
   * @returns {HTMLElement[]}
   */
  ending({ key, check, outing, exercise }) {
    const solved = () => {
      this.solved.add(key);
      this.listChapters();
    };
    const { leave, practise } = this.host;
    const onwards = (/** @type {string} */ text, /** @type {() => void} */ act, /** @type {string} */ words) => {
      const button = html("button", { type: "button" }, text);
      button.onclick = () => {
        this.figure.player.present(false);
        act();
      };
      return html("p", { class: "task outing" }, button, " ", html("span", {}, ...proseOf(words)));
    };
    return [
      html("h3", {}, "Check yourself"),
      ...checkOf(check, solved),
      ...(practise && exercise ? [onwards("Practise this", () => practise(exercise), "on fresh examples.")] : []),
      ...(leave ? [onwards("Try this on your own graph", () => leave(key), `${outing.text} ${OWN_GRAPH}`)] : []),
    ];
  }

  destroy() {
    this.listeners.abort();
    this.figure.player.destroy();
    this.element.remove();
  }
}
