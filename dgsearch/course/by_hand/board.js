import { figure, html, setText } from "../../viz/player/dom.js";
import { keep, NOT_KEPT, recall } from "../../viz/player/memory.js";
import { Duals } from "./duals.js";
import { huesOf, MoatPicture } from "./picture.js";
import { Words } from "./words.js";

/** @typedef {{vertex?: number, edge?: number, from: number[], before: Duals, offset: number, isDrag: boolean}} Press */

// A press that moves less than this many pixels is a click.
const CLICK_PIXELS = 5;

/**
 * @param {number[][]} edges
 * @returns {number} A round step for the widths, about an eighth of a usual cost.
 */
function stepFor(edges) {
  const costs = edges.map(([, , cost]) => cost).filter(Boolean);
  const wanted = (costs.sort((a, b) => a - b)[costs.length >> 1] ?? 8) / 8;
  const power = 10 ** Math.floor(Math.log10(wanted));
  return wanted >= 5 * power ? 5 * power : power;
}

/** The student drags moats, buys tight edges and deletes needless ones. The board never calls a server. */
export class Board {
  /**
   * @param {import("./duals.js").Posed} posed
   * @param {string} key The browser stores the student's work under this key.
   * @param {() => void} [onSolved]
   */
  constructor(posed, key, onSolved) {
    Object.assign(this, { posed, key: `board/${key}`, onSolved, step: stepFor(posed.edges) });
    this.fingerprint = JSON.stringify([posed.edges, posed.pairs]);
    const stored = recall(this.key);
    this.duals = new Duals(posed, stored?.fingerprint === this.fingerprint ? stored.work : undefined);
    /** @type {Duals[]} */
    this.past = [];
    /** @type {?number} A vertex of the component that was grown last. */
    this.chosen = null;
    /** @type {?Press} */
    this.press = null;
    this.message = "";
    this.compares = false;
    this.picture = new MoatPicture(posed);
    this.build();
    this.listen();
  }

  build() {
    const button = (/** @type {string} */ text, /** @type {() => void} */ act) =>
      Object.assign(html("button", { type: "button" }, text), { onclick: act });
    this.undo = button("Undo", () => this.show(this.past.pop()));
    this.again = button("Start again", () => this.move(new Duals(this.posed)));
    this.compare = button("Compare with the algorithm", () => {
      this.compares = !this.compares;
      this.update();
    });
    const hint = this.posed.challenge && button("Hint", () => this.show(this.duals, this.posed.challenge.hint));
    this.status = html("p", { class: "hand-status", role: "status" });
    this.moves = html("div", { class: "hand-moves" });
    this.scale = html("div", { class: "hand-scale" });
    this.sum = html("p", { class: "hand-sum" });
    this.element = html(
      "div",
      { class: "board" },
      html("div", { class: "hand-tools" }, this.undo, this.again, hint ?? "", this.compare),
      html("div", { class: "hand-picture" }, this.picture.element),
      this.moves,
      html("div", { class: "hand-foot" }, this.status, this.scale, this.sum),
    );
  }

  listen() {
    const { element } = this.picture;
    this.listeners = new AbortController();
    this.resizes = new ResizeObserver(() => {
      if (!element.getBoundingClientRect().height) return;
      this.picture.fit();
      this.update();
    });
    this.resizes.observe(element.parentNode);
    element.addEventListener("pointerdown", (event) => this.grab(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("pointerup", () => this.release(true));
    element.addEventListener("pointercancel", () => this.release(false));
    // A finger on a moat drags that moat, and a finger anywhere else scrolls the page.
    element.addEventListener("touchmove", (event) => this.press?.vertex === undefined || event.preventDefault(), {
      passive: false,
    });
    // The window hears of a key before the course's player does, which would turn the page.
    window.addEventListener("keydown", (event) => this.type(event), { capture: true, signal: this.listeners.signal });
  }

  /** @param {PointerEvent} event */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.picture.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** @param {PointerEvent} event */
  grab(event) {
    if (event.button || this.compares || this.press) return;
    const { duals, picture } = this;
    const from = this.pointOf(event);
    const { vertex, isOnVertex, edge } = picture.at(duals, from);
    // The width changes by as much as the pointer moves outwards, so a grip on the rim stays on the rim.
    const grip = vertex === undefined || isOnVertex ? 0 : picture.rims.reachAt(vertex, from);
    const offset = vertex === undefined ? 0 : duals.widthOf(duals.components[vertex]) - grip;
    this.press = { vertex, edge, from, before: duals, offset, isDrag: false };
    picture.element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const [{ press, duals, picture }, point] = [this, this.pointOf(event)];
    if (!press) {
      const { vertex, edge } = this.compares ? {} : picture.at(duals, point);
      const canClick = duals.work.bought.includes(edge) ? !duals.active.length : edge >= 0 && duals.canBuy(edge);
      picture.element.style.cursor = canClick
        ? "pointer"
        : duals.active.includes(duals.components[vertex])
          ? "grab"
          : "";
      return;
    }
    press.isDrag ||= Math.hypot(point[0] - press.from[0], point[1] - press.from[1]) > CLICK_PIXELS;
    if (!press.isDrag || press.vertex === undefined) return;
    const wanted = press.offset + picture.rims.reachAt(press.vertex, point);
    this.grow(press.vertex, Math.round(wanted / this.step) * this.step);
  }

  /** @param {boolean} isMeant False if the browser took the pointer away. */
  release(isMeant) {
    const { press } = this;
    this.press = null;
    if (!press) return;
    if (press.before.value !== this.duals.value) this.past.push(press.before);
    if (press.isDrag || !isMeant) this.show(this.duals, this.message);
    else if (press.edge !== undefined) this.choose(press.edge);
    else if (press.vertex !== undefined) {
      const members = this.duals.components[press.vertex];
      const words = new Words(this.duals);
      const advice = `Hold ${words.set(members)} and drag outwards, or press the arrow keys, to grow its moat.`;
      this.picture.handles[press.vertex].focus({ preventScroll: true });
      this.show(this.duals, this.duals.active.includes(members) ? advice : words.refusal(members));
    }
  }

  /** @param {KeyboardEvent} event */
  type(event) {
    const path = event.composedPath();
    if (!path.includes(this.element) || this.compares || this.press) return;
    const { duals, step } = this;
    const vertex = this.picture.handles.indexOf(path[0]);
    const now = vertex < 0 ? 0 : duals.widthOf(duals.components[vertex]);
    const [up, down] = [(Math.floor(now / step + 1e-6) + 1) * step, (Math.ceil(now / step - 1e-6) - 1) * step];
    const widths = { ArrowUp: up, ArrowRight: up, ArrowDown: down, ArrowLeft: down, Home: 0, End: Infinity };
    if ((event.ctrlKey || event.metaKey) && event.key === "z") this.undo.click();
    else if (vertex >= 0 && event.key in widths) {
      this.grow(vertex, widths[event.key]);
      if (this.duals !== duals) this.past.push(duals);
      this.update();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /**
   * @param {number} vertex
   * @param {number} width
   */
  grow(vertex, width) {
    const members = this.duals.components[vertex];
    if (!this.duals.active.includes(members)) {
      this.show(this.duals, new Words(this.duals).refusal(members));
      return;
    }
    const duals = this.duals.withWidth(members, width);
    this.chosen = vertex;
    this.show(duals, new Words(duals).growth(members));
  }

  /** @param {number} edge It is bought, deleted or put back, whichever is possible. */
  choose(edge) {
    const { duals } = this;
    const isSpare = !duals.active.length && duals.work.bought.includes(edge) && !duals.pairNeeding(edge);
    if (duals.canBuy(edge)) this.move(duals.withBought(edge));
    else if (isSpare) this.move(duals.withToggled(edge));
    else this.show(duals, new Words(duals).obstacle(edge));
  }

  /** @param {Duals} duals */
  move(duals) {
    this.past.push(this.duals);
    this.show(duals);
  }

  /**
   * @param {Duals} duals
   * @param {string} [message] It replaces the advice on what to do next.
   */
  show(duals, message = "") {
    Object.assign(this, { duals, message, compares: false });
    if (!this.press) {
      const { challenge } = this.posed;
      const isKept = keep(this.key, { fingerprint: this.fingerprint, work: duals.work });
      if (duals.meetsChallenge && keep(`challenge/${challenge.key}`, true)) this.onSolved?.();
      this.storageNote = isKept ? "" : ` ${NOT_KEPT}`;
    }
    this.update();
  }

  update() {
    if (!this.picture.points) return;
    const { duals, posed, compares } = this;
    const algorithm = new Duals(posed, posed.algorithm);
    const shown = compares ? algorithm : duals;
    const isSolved = duals.meetsChallenge && !compares;
    this.picture.draw(shown, this.chosen);
    this.undo.disabled = !this.past.length;
    this.again.disabled = !duals.value && !duals.work.bought.length;
    this.compare.setAttribute("aria-pressed", String(compares));
    this.element.classList.toggle("is-solved", isSolved);
    let words = this.message || new Words(duals).advice();
    if (isSolved) words = `Solved! ${posed.challenge.lesson}`;
    if (compares) words = new Words(duals).algorithm();
    setText(this.status, words + (this.storageNote ?? ""));
    this.offerMoves();
    this.drawScale(algorithm);
    this.drawSum(shown);
  }

  /** Each edge that can be bought has a button. So has each bought edge in the end, for those who use no pointer. */
  offerMoves() {
    const { duals } = this;
    const words = new Words(duals);
    const hadFocus = this.moves.matches(":focus-within");
    const edges = duals.active.length ? [...this.posed.edges.keys()].filter((e) => duals.canBuy(e)) : duals.work.bought;
    const buttons = (this.compares ? [] : edges).map((edge) => {
      const verb = duals.active.length ? "Buy" : duals.kept.includes(edge) ? "Delete" : "Put back";
      const button = html(
        "button",
        { type: "button", class: verb === "Buy" ? "is-buy" : "" },
        `${verb} ${words.edge(edge)}`,
      );
      return Object.assign(button, { onclick: () => this.choose(edge) });
    });
    this.moves.replaceChildren(...buttons);
    if (hadFocus) (buttons[0] ?? this.picture.handles[this.chosen ?? 0]).focus({ preventScroll: true });
  }

  /** @param {Duals} algorithm */
  drawScale(algorithm) {
    const [duals, whose] = this.compares ? [algorithm, "Algorithm's"] : [this.duals, "Your"];
    const { noun, optimum } = this.posed;
    const top = Math.max(this.duals.cost, algorithm.cost, optimum ?? 0) || 1;
    const row = (/** @type {string} */ name, /** @type {?number} */ value, /** @type {?number} */ yours) => {
      const words = value === undefined ? "too many terminals" : figure(value);
      const own = this.compares && yours !== undefined ? ` (yours: ${figure(yours)})` : "";
      const node = html("div", {}, html("span", {}, name), html("b", {}, words + own));
      node.style.setProperty("--share", `${(100 * (value ?? 0)) / top}%`);
      return node;
    };
    const ownCost = this.duals.active.length ? undefined : this.duals.cost;
    this.scale.replaceChildren(
      row(`${whose} dual value`, duals.value, this.duals.value),
      row("The optimum", optimum),
      row(duals.isFinished ? `${whose} ${noun}` : "Your edges so far", duals.cost, ownCost),
    );
  }

  /** @param {Duals} duals Their value is written as the sum of the widths, each in the colour of its moat. */
  drawSum(duals) {
    const [hues, words] = [huesOf(duals), new Words(duals)];
    const terms = duals.work.moats.flatMap(({ members, y }, i) =>
      y ? [" + ", html("span", { class: `hue${hues[i]}`, title: words.set(members) }, figure(y))] : [],
    );
    const total = terms.length > 2 ? ` = ${figure(duals.value)}` : "";
    const sum = terms.length ? ["Dual value ", ...terms.slice(1), `${total}. ${words.proof()}`] : [];
    this.sum.replaceChildren(...(sum.length ? sum : ["The dual value is the sum of the widths of all moats."]));
  }

  destroy() {
    this.listeners.abort();
    this.resizes.disconnect();
    this.element.remove();
  }
}
