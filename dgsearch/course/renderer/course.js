import { html } from "../../viz/player/dom.js";
import { followTerms } from "../../viz/player/glossary.js";
import { keep, recall } from "../../viz/player/memory.js";
import { Board } from "../by_hand/board.js";
import { checkOf } from "./check.js";
import { Figure } from "./figure.js";
import { Outline } from "./outline.js";

/**
 * The records of `course/pages.py`.
 * @typedef {{key: string, title: string, text: string[], task: string, figure?: import("./figure.js").Recording,
 *   board?: import("../by_hand/duals.js").Posed}} Page Its `key` is a number, unless it has a board.
 * @typedef {{text: string, page: string, settings: Record<string, string>}} Outing
 * @typedef {{key: string, title: string, question: string, pages: Page[], summary: string[], reading: string[],
 *   check: import("./check.js").Check, outing?: Outing, exercise: string, extends: string, checkKey: string,
 *   app_challenges?: Record<string, string>}} Chapter
 * @typedef {{key: string, title: string, question: string, text: string[],
 *   chain: {claim: string, example: string, place: string}[]}} Ending
 * @typedef {{moved?: (place: string) => void, practise?: (kind: string) => void, leave?: (chapter: string) => void, share?: () => void}} Host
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

/**
 * @param {Chapter & {openings?: Page[], challenges?: Page[]}} chapter
 * @returns {Chapter} With its pages in the order of reading.
 */
function withAllPages({ openings = [], pages, challenges = [], ...chapter }) {
  const numbered = pages.map((page, i) => ({ ...page, key: String(i + 1) }));
  return { ...chapter, pages: [...openings, ...numbered, ...challenges], checkKey: String(pages.length + 1) };
}

/** Shows the course, and never calls a server. A *place* is a chapter's key and a page, as in `forest/2`. */
export class Course {
  /**
   * @param {{chapters: Chapter[], ending: Ending, shapes: import("../../viz/player/tracks.js").Shape[]}} data
   * @param {Host} [host] `leave` opens a chapter's page for the reader's own graph, and `practise` an exercise.
   */
  constructor({ chapters, ending, shapes }, host = {}) {
    /** It stands in the outline as a chapter that has its last page alone. */
    this.ending = { ...ending, pages: [], checkKey: "1" };
    this.outline = new Outline([...chapters.map(withAllPages), this.ending], (place) => this.open(place));
    this.host = host;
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
    this.menu.onchange = () => this.open(this.menu.value);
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
    const solved = this.outline.chapters.map(({ key }) => key).filter((key) => recall(`check/${key}`));
    this.menu.replaceChildren(...this.outline.options(new Set(solved)));
    this.menu.value = this.chapter?.key;
  }

  /**
   * Keep the place in the address, so that it can be passed on, and so that the browser's Back button turns back a page.
   * @param {string} otherwise Where to start if the address names no place.
   */
  followAddress(otherwise) {
    const { pathname } = location;
    // In the app, the Back button can also lead to another page, whose address must stay as it is.
    const follow = () => location.pathname === pathname && this.open(location.hash.slice(1) || otherwise, true);
    addEventListener("hashchange", follow, { signal: this.listeners.signal });
    follow();
  }

  /**
   * @param {string} place One that does not exist opens the nearest that does.
   * @param {boolean} [fromAddress] As for `show`.
   */
  open(place, fromAddress = false) {
    const chapter = this.outline.chapterAt(place);
    const key = place.split("/")[1];
    const page = chapter?.pages.findIndex((other) => other.key === key);
    if (chapter)
      this.show(chapter, Number(key) >= chapter.checkKey ? chapter.pages.length : Math.max(0, page), fromAddress);
    else this.show(this.outline.main[0], 0, fromAddress);
  }

  /** @param {number} way */
  turn(way) {
    const [page, other] = [this.page + way, this.outline.beside(this.chapter, way)];
    if (page >= 0 && page <= this.chapter.pages.length) this.show(this.chapter, page);
    else if (other) this.show(other, way > 0 ? 0 : other.pages.length);
  }

  /**
   * @param {Chapter} chapter
   * @param {number} page The one after the last is the check.
   * @param {boolean} [fromAddress] Whether the browser's history has an entry for this page already.
   */
  show(chapter, page, fromAddress = false) {
    [this.chapter, this.page] = [chapter, page];
    const { key, pages } = chapter;
    const [checking, isEnding] = [page === pages.length, chapter === this.ending];
    this.menu.value = key;
    this.question.textContent = chapter.question;
    this.text.replaceChildren(...(isEnding ? this.conclusion() : checking ? this.check() : this.lesson(pages[page])));
    this.summary.replaceChildren(...(isEnding ? this.chain() : checking ? this.review() : []));
    this.text.scrollTop = 0;
    // On a phone the reader has scrolled down to the picture, and the next page begins with its words.
    if (this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
    // A clicker's keys go through the player, so under the check it stands on a picture with no steps to take.
    this.figure.open(pages[page]?.figure ?? BLANK);
    this.element.dataset.place = `${key}/${pages[page]?.key ?? chapter.checkKey}`;
    this.showBoard(pages[page]?.board);
    this.element.classList.toggle("checking", checking);
    this.count.textContent = isEnding ? "The end" : `page ${page + 1} of ${pages.length + 1}`;
    const onwards = this.outline.beside(chapter, 1) === this.ending ? "To the last page" : "Next chapter";
    this.next.textContent = checking ? onwards : "Next";
    this.next.hidden = isEnding;
    this.back.toggleAttribute("disabled", !page && !this.outline.beside(chapter, -1));
    const hash = `#${this.element.dataset.place}`;
    history[fromAddress || hash === location.hash ? "replaceState" : "pushState"](history.state, "", hash);
    this.host.moved?.(this.element.dataset.place);
  }

  /** @param {import("../by_hand/duals.js").Posed} [posed] It takes the place of the figure. */
  showBoard(posed) {
    this.board?.destroy();
    this.board = posed && new Board(posed, this.element.dataset.place, () => this.listChallenges());
    this.element.classList.toggle("by-hand", Boolean(posed));
    if (posed) this.summary.before(this.board.element);
    this.listChallenges();
  }

  /**
   * A challenge's page links to all challenges. A chapter's first page links to the challenges that have a board, and a
   * chapter's final question links to the challenges of that chapter.
   */
  listChallenges() {
    const chapters = this.board ? this.outline.chapters : this.page === this.chapter.pages.length ? [this.chapter] : [];
    const links = chapters.flatMap(({ key, pages }) =>
      pages
        .filter((page) => page.board?.challenge)
        .map((page) => {
          const title = page.title.replace(/^Challenge: (.)/, (_, first) => first.toUpperCase());
          const mark = recall(`challenge/${page.key}`) ? " ✓" : "";
          return html("li", {}, this.outline.link(`${key}/${page.key}`, title), mark);
        }),
    );
    // Only the app can solve a graph again after each drag, and only the app's host can leave the course.
    const offersThem = this.host.leave && (!this.board || this.board.posed.challenge);
    for (const [title, href] of offersThem ? chapters.flatMap((own) => Object.entries(own.app_challenges ?? {})) : []) {
      links.push(html("li", {}, html("a", { href }, title)));
    }
    this.text.querySelector(".challenges")?.remove();
    if (!links.length) return;
    const list = html("div", { class: "challenges" }, html("h4", {}, "Challenges"), html("ul", {}, ...links));
    this.text.append(list);
  }

  /**
   * @param {Page} page
   * @returns {HTMLElement[]}
   */
  lesson({ title, text, task }) {
    const linked = new Set();
    const prose = (/** @type {string} */ source) =>
      this.outline.prose(source, linked, (links) => this.figure.player.hover(links));
    return [
      html("h3", {}, title),
      ...text.map((source) => html("p", /^\$[^$]*\$$/.test(source) ? { class: "formula" } : {}, ...prose(source))),
      html("p", { class: "task" }, html("b", {}, "Try it. "), ...prose(task)),
    ];
  }

  /** @returns {HTMLElement[]} */
  check() {
    const { key, check, outing, exercise } = this.chapter;
    const solved = () => {
      const isKept = keep(`check/${key}`, true);
      this.listChapters();
      return isKept;
    };
    const { leave, practise } = this.host;
    const onwards = (/** @type {string} */ text, /** @type {() => void} */ act, /** @type {string} */ words) => {
      const button = html("button", { type: "button" }, text);
      button.onclick = () => {
        this.figure.player.present(false);
        act();
      };
      return html("p", { class: "task outing" }, button, " ", html("span", {}, words));
    };
    const outings = [];
    if (practise && exercise) outings.push(onwards("Practise this", () => practise(exercise), "on fresh examples."));
    if (leave && outing) {
      outings.push(onwards("Try this on your own graph", () => leave(key), `${outing.text} ${OWN_GRAPH}`));
    }
    return [html("h3", {}, "Check yourself"), ...checkOf(check, solved), ...outings];
  }

  /** @returns {HTMLElement[]} What stands beside a chapter's check. */
  review() {
    const { key, summary, reading } = this.chapter;
    const linked = new Set();
    const points = summary.map((point) => html("li", {}, ...this.outline.prose(point, linked)));
    return [
      html("h3", {}, "What to take with you"),
      html("ul", {}, ...points),
      html("h4", {}, "Whose ideas these are, and where to read on"),
      ...reading.map((source) => html("p", { class: "reading" }, source)),
      ...this.goingFurther(this.outline.further.filter((chapter) => chapter.extends === key)),
    ];
  }

  /**
   * @param {Chapter[]} chapters
   * @returns {HTMLElement[]}
   */
  goingFurther(chapters) {
    const links = chapters.map((chapter) => this.outline.link(chapter.key, this.outline.title(chapter)));
    return links.length ? [html("h4", {}, "Going further"), html("p", { class: "further" }, ...links)] : [];
  }

  /** @returns {HTMLElement[]} */
  conclusion() {
    const linked = new Set();
    const paragraphs = this.ending.text.map((source) => html("p", {}, ...this.outline.prose(source, linked)));
    return [html("h3", {}, this.ending.title), ...paragraphs, ...this.goingFurther(this.outline.further)];
  }

  /** @returns {HTMLElement[]} */
  chain() {
    const links = this.ending.chain.map(({ claim, example, place }) =>
      html("li", {}, html("span", {}, claim), html("b", {}, example ?? ""), this.outline.link(place)),
    );
    return [html("ol", { class: "chain" }, ...links)];
  }

  destroy() {
    this.listeners.abort();
    this.board?.destroy();
    this.figure.player.destroy();
    this.element.remove();
  }
}
