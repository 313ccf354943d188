import { Caption } from "./caption.js";
import { Controls, iconButton } from "./controls.js";
import { html, setText } from "./dom.js";
import { isFlat, upright } from "./framing.js";
import { followGestures, zoomBy } from "./gestures.js";
import { followTerms } from "./glossary.js";
import { followKeys } from "./keys.js";
import { Legend } from "./legend.js";
import { Panels } from "./panels.js";
import { Quiz } from "./quiz.js";
import { Stage } from "./stage.js";

/**
 * What a host can be told of. Each is optional. `screen` is what the presenter view shows, if more than the player.
 * @typedef {{pick?: (value: number) => void, save?: (cursorAndTabs: [number, string[]]) => void,
 *   beyond?: (way: number) => void, projected?: () => void, screen?: HTMLElement}} Hooks
 */

/** @typedef {{step?: ?string, panels?: ?string, predict?: ?string}} ViewState As the settings of a link. */

const USUAL_TYPE = 15; // pixels
const PHONE_TYPE = 13.5;
// More than two pictures have room for this share of the presenter view's type.
const TYPE_AMONG_MANY = 0.8;
// In the presenter view, the graph spans this share of the screen's width or height, even if that cuts its moats off.
const PRESENTED_SHARE = 0.68;
// A graph that is so much flatter than the screen has its totals under it, and any other has them beside it.
const FLATTER = 1.3;
const LONGEST_STEP = 0.7;
const GLIDE = 300; // milliseconds

/** Plays any scene. It knows no algorithm, and never calls a server. */
export class Player {
  /**
   * @param {import("./tracks.js").Theme} theme
   * @param {Hooks} [hooks]
   */
  constructor(theme, hooks = {}) {
    this.theme = theme;
    this.hooks = hooks;
    this.camera = { zoom: 1, x: 0, y: 0 };
    this.openTabs = new Map();
    /** @type {Stage[]} */
    this.stages = [];
    /** @type {string[]} */
    this.hovered = [];
    /** @type {Iterable<string>} The terms that the page around the player explains. */
    this.underlined = [];
    this.cursor = 0;
    this.last = 0;
    /** @type {?number} Where playing stops. */
    this.target = null;
    this.presenting = false;
    this.showsTables = false;
    this.isHeld = false;
    this.still = matchMedia("(prefers-reduced-motion: reduce)");
    this.phone = matchMedia("(max-width: 560px)");
    this.build();

    this.listeners = new AbortController();
    const { signal } = this.listeners;
    followKeys(this, signal);
    followTerms(this.element, signal);
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
    this.phone.addEventListener("change", () => this.scene && this.setStages(), { signal });
    document.fonts.addEventListener("loadingdone", () => this.project(), { signal });
    this.resizes = new ResizeObserver(() => this.project());
    this.resizes.observe(this.views);
  }

  build() {
    this.controls = new Controls(this);
    this.caption = new Caption((links) => this.hover(links));
    this.quiz = new Quiz(this);
    this.views = html("div", { class: "views" });
    this.tip = html("div", { class: "tip", hidden: "" });
    this.legend = new Legend(this.theme, (links) => this.hover(links));
    this.tables = html("button", { type: "button", class: "tables", "aria-pressed": "false" }, "Tables (T)");
    this.tables.onclick = () => this.toggleTables();
    const tools = html(
      "div",
      { class: "tools" },
      this.tables,
      this.quiz.toggle,
      iconButton("zoomOut", "Zoom out", () => this.zoom(1 / 1.4)),
      iconButton("zoomIn", "Zoom in", () => this.zoom(1.4)),
      iconButton("fit", "Fit the picture", () => this.fit()),
      iconButton("present", "Presenter view", () => this.present(!this.presenting)),
    );
    const { save } = this.hooks;
    if (save) {
      const act = () => {
        this.seek(this.cursor);
        this.present(false);
        save([this.cursor, [...this.openTabs.values()]]);
      };
      tools.append(iconButton("save", "Save this frame or the animation", act));
    }
    this.body = html("div", { class: "body" }, html("div", { class: "picture" }, this.views, this.quiz.score));
    this.element = html(
      "div",
      { class: "player", role: "group", tabindex: 0 },
      html("div", { class: "top" }, this.legend.element, tools),
      this.body,
      html("div", { class: "words" }, this.quiz.element, this.caption.element, this.quiz.next),
      this.controls.element,
      this.tip,
    );
  }

  /**
   * Show a scene. The zoom stays while the picture has the same frame, and so does a cursor that was moved.
   * @param {import("./tracks.js").Scene} scene
   * @param {boolean} [isHeld] Whether a held slider brings it. Until `letGo`, the graph then stays where it is.
   * @param {boolean} [continues] Whether it shows the same graph as the scene before, although in another frame.
   */
  load(scene, isHeld = false, continues = false) {
    this.isHeld = isHeld;
    const before = this.scene;
    const same =
      continues || (before?.title === scene.title && String(before.views[0].box) === String(scene.views[0].box));
    const stays = same && (scene.keeps_cursor || scene.opens_at === undefined);
    const cursor = this.cursor < this.last ? Math.floor(this.cursor) : Infinity;
    if (!same) Object.assign(this.camera, { zoom: 1, x: 0, y: 0 });
    this.scene = scene;
    this.last = scene.steps.length - 1;
    this.cursor = stays ? Math.min(cursor, this.last) : (scene.opens_at ?? this.last);
    this.target = null;

    this.panels?.element.remove();
    const linked = new Set(this.underlined);
    const hover = (/** @type {string[]} */ links) => this.hover(links);
    this.panels = scene.panels?.length ? new Panels(scene.panels, this.openTabs, hover, linked) : null;
    if (this.panels) this.body.append(this.panels.element);
    this.tables.hidden = !scene.panels?.some((panel) => panel.title);
    this.legend.load(scene);
    this.caption.load(scene.steps, linked);
    this.element.setAttribute("aria-label", scene.title);
    this.controls.load(scene);
    this.quiz.toggle.hidden = !scene.steps.some((step) => step.questions);
    this.quiz.reset();
    this.tip.hidden = true;
    this.setStages(same ? this.stages : []);
  }

  letGo() {
    if (!this.isHeld) return;
    this.isHeld = false;
    this.reframe();
  }

  /** @param {Stage[]} [before] Those that the new ones take over from. */
  setStages(before = []) {
    const { views } = this.scene;
    const turns = this.phone.matches && views.every(isFlat);
    this.stages = views.map((view) => this.stageFor(turns ? upright(view) : view));
    this.views.replaceChildren(...this.stages.map((stage) => stage.element));
    const [, , across, down] = views[0].box;
    const columns = views.length === 1 || (views.length === 2 && across > 4 * down) ? 1 : 2;
    this.element.style.setProperty("--columns", String(columns));
    this.element.style.setProperty("--views", String(views.length));
    this.element.classList.toggle("upright", turns);
    this.stages.forEach((stage, i) => {
      if (before[i]) [stage.frame, stage.measured] = [before[i].frame, before[i].measured];
    });
    cancelAnimationFrame(this.gliding);
    // Measuring would lay the page out a second time for each move of the thumb. A change of size is reported anyway.
    if (this.isHeld && before.length === views.length) this.projectAsMeasured();
    else this.reframe();
  }

  /** Wider moats need a wider frame. Going there by degrees keeps the picture from jumping. */
  reframe() {
    const began = performance.now();
    const frames = this.stages.map((stage) => stage.frame);
    const ends = this.stages.map(({ view }) => view.extent ?? view.box);
    const moves = !this.still.matches && String(ends) !== String(frames);
    const glide = () => {
      const left = moves ? Math.max(0, 1 - (performance.now() - began) / GLIDE) ** 2 : 0;
      this.stages.forEach((stage, i) => {
        stage.frame = ends[i].map((end, side) => end + left * (frames[i][side] - end));
      });
      this.project();
      if (left) this.gliding = requestAnimationFrame(glide);
    };
    cancelAnimationFrame(this.gliding);
    glide();
  }

  /**
   * @param {import("./tracks.js").View} view
   * @returns {Stage}
   */
  stageFor(view) {
    const stage = new Stage(view, this.theme, this.scene.title);
    const moved = () => {
      cancelAnimationFrame(this.projecting);
      this.projecting = requestAnimationFrame(() => this.project());
    };
    followGestures(stage.element, this.camera, moved, (target, event) => this.tap(target, stage, event));
    stage.element.addEventListener("pointermove", (event) => this.pointAt(stage.shapeOf.get(event.target), event));
    stage.element.addEventListener("pointerleave", (event) => this.pointAt(undefined, event));
    return stage;
  }

  /**
   * @param {import("./tracks.js").Shape | undefined} shape
   * @param {PointerEvent} event
   */
  pointAt(shape, event) {
    // A moat's tip has its final width, which would give an answer away.
    this.tip.hidden = !shape?.tip || this.quiz.on || event.pointerType === "touch";
    if (!this.tip.hidden) {
      const box = this.element.getBoundingClientRect();
      setText(this.tip, shape.tip);
      this.tip.style.left = `${Math.min(event.clientX - box.left + 14, box.width - this.tip.offsetWidth)}px`;
      this.tip.style.top = `${event.clientY - box.top + 16}px`;
    }
    this.hover(this.quiz.question?.many ? [] : (shape?.links ?? []));
  }

  /** @param {string[]} links */
  hover(links) {
    this.hovered = links;
    this.draw();
  }

  /**
   * A finger is wider than an edge, so the nearest thing that can be clicked counts.
   * @param {EventTarget} target
   * @param {Stage} [stage]
   * @param {PointerEvent} [event]
   */
  tap(target, stage, event) {
    const meaning = (/** @type {import("./tracks.js").Shape} */ shape) =>
      this.quiz.on ? this.quiz.choiceAt(shape) : shape.pick;
    const hit = this.stages.map((other) => other.shapeOf.get(target)).find(Boolean);
    const shape = (event && stage.nearest(event, (other) => meaning(other) !== undefined)) ?? hit;
    const meant = shape && meaning(shape);
    if (meant === undefined) return;
    this.element.focus({ preventScroll: true });
    if (this.quiz.on) this.quiz.choose(meant);
    else this.hooks.pick?.(meant);
  }

  /** Put the totals where they leave the picture most room. */
  arrange() {
    const { classList, clientWidth, clientHeight } = this.element;
    const [, , across, down] = this.scene.views[0].box;
    const several = this.scene.views.length > 1;
    const bare = classList.contains("presenting") && !this.showsTables;
    const beside =
      bare && !several && clientWidth > clientHeight && across * clientHeight < FLATTER * down * clientWidth;
    classList.toggle("bare", bare);
    classList.toggle("beside", beside);
    this.body.classList.toggle("wide", several || (bare && !beside));
  }

  toggleTables() {
    this.showsTables = !this.showsTables;
    this.tables.setAttribute("aria-pressed", String(this.showsTables));
    this.project();
  }

  project() {
    if (!this.scene) return;
    this.arrange();
    for (const stage of this.stages) stage.measure();
    this.projectAsMeasured();
  }

  projectAsMeasured() {
    const usual = this.phone.matches ? PHONE_TYPE : USUAL_TYPE;
    const share = this.stages.length > 2 ? TYPE_AMONG_MANY : 1;
    const type = this.presenting ? share * parseFloat(getComputedStyle(this.element).fontSize) : usual;
    const [, , across, down] = this.stages[0].view.box;
    const spanning = PRESENTED_SHARE * Math.min(innerWidth / (across || 1), innerHeight / (down || 1));
    const leastScale = this.presenting && this.stages.length === 1 && !this.showsTables ? spanning : 0;
    for (const stage of this.stages) stage.project(this.camera, type / USUAL_TYPE, leastScale);
    this.views.classList.toggle("zoomed", this.camera.zoom !== 1);
    this.draw();
    this.hooks.projected?.();
  }

  draw() {
    if (!this.scene) return;
    const index = Math.floor(this.cursor);
    const cursor = this.still.matches && this.target !== null ? index : this.cursor;
    const step = this.scene.steps[index];
    // A step keeps its lights until the next is half reached.
    let lights = cursor - index < 0.5 ? (step.lights ?? []) : (this.scene.steps[index + 1].on_the_way ?? []);
    if (this.quiz.isOpen) lights = [...this.quiz.selected].flatMap((choice) => choice.links);
    for (const stage of this.stages) stage.draw(cursor, lights, this.hovered);
    this.panels?.draw(this.stages[0], lights, this.hovered, this.isHeld);
    this.legend.draw(this.stages);
    this.controls.draw(cursor, this.target !== null);
    this.caption.draw(index, this.target !== null);
    this.quiz.draw();
    this.element.dataset.step = String(index);
  }

  /** @param {number} cursor */
  seek(cursor) {
    this.cursor = Math.min(this.last, Math.max(0, cursor));
    this.target = null;
    this.quiz.close();
    this.draw();
  }

  toggle() {
    if (this.target !== null) this.seek(this.cursor);
    else {
      if (this.cursor >= this.last) this.seek(0);
      this.playTo(this.last);
    }
  }

  /** @param {boolean} [leaves] Whether to go beyond the ends. A clicker's keys do, and the buttons do not. */
  back(leaves) {
    if (this.cursor > 0) this.seek(Math.ceil(this.cursor) - 1);
    else if (leaves) this.hooks.beyond?.(-1);
  }

  /**
   * Move on to the next step. A second press on the way there arrives at once, so that no press is lost.
   * @param {boolean} [leaves] As for `back`.
   */
  forward(leaves) {
    if (this.quiz.isOpen) this.quiz.reveal();
    else if (this.cursor < this.last) {
      if (this.target !== null && this.stepping) this.seek(this.target);
      this.playTo(Math.min(this.last, Math.floor(this.cursor) + 1), true);
    } else if (leaves) this.hooks.beyond?.(1);
  }

  /**
   * @param {number} target
   * @param {boolean} [stepping] Whether to hurry, as for a single step.
   */
  playTo(target, stepping = false) {
    [this.target, this.stepping] = [target, stepping];
    let before = performance.now();
    const frame = (/** @type {number} */ now) => {
      if (this.target === null) return;
      this.advance(stepping && this.still.matches ? Infinity : Math.min(0.25, Math.max(0, now - before) / 1000));
      before = now;
      this.draw();
      this.frame = requestAnimationFrame(frame);
    };
    cancelAnimationFrame(this.frame);
    frame(before);
  }

  /** @param {number} seconds */
  advance(seconds) {
    let left = seconds * Number(this.controls.speed.value);
    while (this.target !== null) {
      const next = Math.floor(this.cursor) + 1;
      if (this.cursor >= this.target || (Number.isInteger(this.cursor) && this.quiz.holds(next))) break;
      const step = this.scene.steps[next];
      const length = Math.min(step.seconds ?? 1, this.stepping ? LONGEST_STEP : Infinity);
      const needed = (next - this.cursor) * length;
      if (left < needed) {
        this.cursor += left / length;
        return;
      }
      [this.cursor, left] = [next, left - needed];
      if (step.pause) break;
    }
    this.target = null;
  }

  /** @param {URLSearchParams} settings Gets what `restore` needs. */
  describe(settings) {
    settings.set("step", String(Math.round(100 * this.cursor) / 100));
    if (this.quiz.on) settings.set("predict", "1");
    const tabs = this.panels?.chosenTabs() ?? [];
    if (tabs.length) settings.set("panels", tabs.join());
  }

  /** @param {ViewState} view */
  restore({ step, panels, predict }) {
    this.panels?.chooseTabs(panels?.split(",") ?? []);
    const cursor = parseFloat(step);
    this.seek(Number.isFinite(cursor) ? cursor : this.cursor);
    // A link that names a step without predict mode shows that step, whatever the browser has stored.
    if (!this.quiz.toggle.hidden && (predict === "1" || !step)) this.quiz.carryOn(predict === "1");
  }

  /** @param {number} factor */
  zoom(factor) {
    zoomBy(this.camera, factor);
    this.project();
  }

  fit() {
    Object.assign(this.camera, { zoom: 1, x: 0, y: 0 });
    this.project();
  }

  /** @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    const screen = this.hooks.screen ?? this.element;
    screen.classList.toggle("presenting", on);
    screen.classList.remove("blank");
    // Where the browser refuses the full screen, the player still fills its window.
    if (on) screen.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.element.focus({ preventScroll: true });
    this.project();
  }

  destroy() {
    this.target = null;
    this.listeners.abort();
    this.resizes.disconnect();
    this.element.remove();
  }
}
