import { html } from "../../../viz/player/dom.js";

/** @typedef {{view: number, vertex: number, place: number[], hasMoved: boolean}} Held */

// A press is a click until the pointer has travelled so many pixels. An arrow key moves a vertex by a step.
const LEAST_TRAVEL = 5;
const KEY_STEP = 8;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Lets the visitor drag the vertices of a picture, type its costs, and undo both. */
export class Editing {
  /**
   * @param {import("./board.js").Board} board
   * @param {import("./following.js").Following} following
   * @param {(edit: object) => import("../events/server.js").AppEvent} tell
   */
  constructor(board, following, tell) {
    const { player } = board;
    const { signal } = player.listeners;
    Object.assign(this, { board, player, following });
    this.edit = (/** @type {object} */ edit) => tell({ graph: board.data.graph, ...edit });
    /** @type {?Held} */
    this.held = null;
    this.ring = html("div", { class: "ring", hidden: "" });
    this.grips = html("div", { class: "grips" });
    this.undo = html("button", { type: "button", class: "undo", title: "Undo (Ctrl+Z)", hidden: "" }, "Undo");
    this.undo.onclick = () => this.edit({ undo: true });
    board.overlay.append(this.ring, this.undo);
    // The grips come last, so that the Tab key reaches the player's own buttons first.
    player.element.append(this.grips);

    player.views.addEventListener("pointerdown", (event) => this.press(event), { capture: true });
    player.views.addEventListener("pointermove", (event) => event.buttons || this.hover(board.itemAt(event)));
    player.views.addEventListener("pointerleave", () => this.held || this.hover(undefined));
    // A finger on a vertex must not scroll the page.
    player.views.addEventListener("touchstart", (event) => this.held && event.preventDefault(), { passive: false });
    document.addEventListener("keydown", (event) => this.shortcut(event), { signal, capture: true });
  }

  /** Call this after the player has loaded a scene. Each vertex and cost gets a button for the keyboard. */
  update() {
    const { vertices = [], costs = [] } = this.board.data?.views.length ? this.board.data : {};
    const labels = [
      ...vertices.map(({ name }) => `Move ${name} with the arrow keys`),
      ...costs.map(({ name }) => `Change the cost of ${name}`),
    ];
    if (String(labels) !== this.labels) {
      this.labels = String(labels);
      const grip = (label, i) => this.grip(label, i < vertices.length ? { vertex: i } : { edge: i - vertices.length });
      this.grips.replaceChildren(...labels.map(grip));
    }
  }

  /** Keep the ring on what has the focus, as the picture changes. */
  projected() {
    if (!this.held) this.hover(this.focused);
  }

  /**
   * @param {string} label
   * @param {{vertex?: number, edge?: number}} item
   * @returns {HTMLElement}
   */
  grip(label, item) {
    const button = html("button", { type: "button", class: "grip", "aria-label": label });
    button.addEventListener("focus", () => {
      this.focused = { view: this.board.data.views[0], ...item };
      this.hover(this.focused);
    });
    button.addEventListener("blur", () => {
      this.focused = undefined;
      this.release();
    });
    if ("edge" in item) button.addEventListener("click", () => this.type(this.board.data.views[0], item.edge, button));
    else button.addEventListener("keydown", (event) => this.nudge(item.vertex, event));
    button.addEventListener("keyup", ({ key }) => key in ARROWS && this.release());
    return button;
  }

  /** @param {{view: number, vertex?: number, edge?: number} | undefined} item */
  hover(item) {
    const { board } = this;
    const isThere = item && board.data?.views.includes(item.view);
    const box = isThere && item.edge in board.data.costs ? board.labelOf(item.view, item.edge) : undefined;
    const isVertex = isThere && item.vertex in board.data.vertices;
    this.ring.hidden = !box && !isVertex;
    this.player.views.dataset.over = box ? "cost" : isVertex ? "vertex" : "";
    if (box) board.put(this.ring, [box.x + box.width / 2, box.y + box.height / 2]);
    else if (isVertex) board.put(this.ring, board.placeOf(item.view, item.vertex));
  }

  /** @param {PointerEvent} down */
  press(down) {
    const item = down.button || !down.isPrimary ? undefined : this.board.itemAt(down);
    if (!item) return;
    const { view, vertex, edge } = item;
    const [listeners, { views }] = [new AbortController(), this.player];
    const options = { capture: true, signal: listeners.signal };
    const travel = ({ clientX, clientY }) => [clientX - down.clientX, clientY - down.clientY];
    const on = (/** @type {string} */ kind, /** @type {(event: PointerEvent) => void} */ act) =>
      views.addEventListener(kind, (event) => event.pointerId === down.pointerId && act(event), options);
    // The stage would pan, and is replaced by each frame, so the element around the stages takes the pointer.
    down.stopPropagation();
    down.preventDefault();
    views.setPointerCapture(down.pointerId);
    const from = vertex === undefined ? null : this.board.placeOf(view, vertex);
    if (from) this.held = { view, vertex, place: from, hasMoved: false };
    on("pointermove", (event) => {
      const [dx, dy] = travel(event);
      if (this.held && (this.held.hasMoved || Math.hypot(dx, dy) >= LEAST_TRAVEL)) {
        this.moveTo([from[0] + dx, from[1] + dy]);
      }
    });
    on("pointerup", (event) => {
      listeners.abort();
      const isClick = !this.held?.hasMoved && Math.hypot(...travel(event)) < LEAST_TRAVEL;
      this.release();
      if (isClick && from) this.player.tap(down.target, this.player.stages[view], event);
      else if (isClick) this.type(view, edge, this.player.element);
    });
    on("pointercancel", () => {
      listeners.abort();
      this.release(true);
    });
  }

  /**
   * @param {number} vertex
   * @param {KeyboardEvent} event
   */
  nudge(vertex, event) {
    if (!(event.key in ARROWS) || this.player.quiz.on) return;
    event.preventDefault();
    const [view] = this.board.data.views;
    // The picture may not show the last press yet.
    const isBehind = this.last?.vertex === vertex && this.following.moves.has(`vertex ${vertex}`);
    this.held ??= { view, vertex, place: isBehind ? this.last.place : this.board.placeOf(view, vertex) };
    const step = event.shiftKey ? 4 * KEY_STEP : KEY_STEP;
    this.moveTo(this.held.place.map((at, axis) => at + step * ARROWS[event.key][axis]));
  }

  /** @param {number[]} place In the window. */
  moveTo(place) {
    const { held, board } = this;
    if (!board.data?.views.includes(held.view)) return;
    if (!held.hasMoved) this.freeze(true);
    Object.assign(held, { place: board.inside(held.view, place), hasMoved: true });
    held.to = board.inGraph(held.view, held.place);
    this.ring.hidden = false;
    board.put(this.ring, held.place);
    this.following.move({ name: `vertex ${held.vertex}`, vertex: held.vertex, value: held.to });
  }

  /** @param {boolean} [cancels] */
  release(cancels = false) {
    const { held } = this;
    this.held = null;
    this.hover(this.focused);
    if (!held?.hasMoved) return;
    this.last = held;
    this.freeze(false);
    const { vertex, to } = held;
    if (cancels || !this.board.data) this.following.cancel(`vertex ${vertex}`);
    else this.following.move({ name: `vertex ${vertex}`, vertex, value: to, event: this.edit({ vertex, to }) });
  }

  /**
   * A longer caption or legend would resize the picture under the pointer, so they keep their height.
   * @param {boolean} on
   */
  freeze(on) {
    const parts = [...this.player.element.querySelectorAll(":scope > :is(.top, .body, .words, .controls)")];
    const heights = parts.map((part) => part.getBoundingClientRect().height);
    parts.forEach((part, i) => {
      part.style.cssText = on ? `flex: none; box-sizing: border-box; height: ${heights[i]}px; overflow: hidden` : "";
    });
    this.player.tip.hidden = true;
  }

  /**
   * Open a field on top of a cost.
   * @param {number} view
   * @param {number} edge
   * @param {HTMLElement} after It gets the focus when a key closes the field.
   */
  type(view, edge, after) {
    const { board } = this;
    const [{ name, text }, box] = [board.data.costs[edge], board.labelOf(view, edge)];
    const field = html("input", { class: "cost-field", "aria-label": `Cost of ${name}`, value: text });
    const [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : board.placeOf(view, 0);
    const { left, right } = board.overlay.getBoundingClientRect();
    board.overlay.append(field);
    board.put(field, [Math.min(right - field.offsetWidth / 2, Math.max(left + field.offsetWidth / 2, x)), y]);
    field.focus();
    field.select();
    const close = () => {
      if (field.value.trim() && field.value !== text) this.edit({ edge, cost: field.value });
      field.remove();
    };
    field.addEventListener("blur", close, { once: true });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" && event.key !== "Enter") return;
      event.preventDefault();
      if (event.key === "Escape") field.value = text;
      after.focus({ preventScroll: true });
    });
  }

  /** @param {KeyboardEvent} event */
  shortcut(event) {
    const isInField = event.composedPath()[0].matches?.("textarea, input:not([type=range])");
    if (event.key === "Escape") this.release(true);
    else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isInField && !this.undo.hidden) {
      event.preventDefault();
      this.undo.click();
    }
  }
}
