import { html, setText } from "../../../viz/player/dom.js";
import { zoomBy } from "../../../viz/player/gestures.js";
import { addVertex } from "./edits.js";
import { InPlace } from "./fields.js";
import { Inspector } from "./inspector.js";
import { Picture } from "./picture.js";
import { Pointing } from "./pointing.js";
import { followShortcuts } from "./shortcuts.js";
import { titleOf, unreached } from "./sketch.js";
import { Tables } from "./tables.js";
import { Toolbar } from "./toolbar.js";
import { Viewport } from "./viewport.js";

const HINTS = {
  Draw: "Click to add a vertex. Drag from a vertex to connect it, or with Shift to move it. Click a name or a cost to type over it.",
  Move: "Drag a vertex to move it, or the background to pan. Click a name or a cost to type over it.",
  edge: "Type a cost, or falling costs such as 5 3 1 for the first and later traversals. An empty cost follows the distance. Own α replaces the slider's for this edge.",
};

/** The canvas with its bars and tables. It shows a store, and never calls a server. */
export class Editor {
  /** @param {import("./store.js").Store} store */
  constructor(store) {
    this.store = store;
    this.tool = "Draw";
    /** @type {?import("./sketch.js").Sketch} What is drawn while a vertex is being moved. */
    this.preview = null;
    /** @type {?import("./viewport.js").Pixel[]} The ends of the edge that is being dragged out. */
    this.rubber = null;
    /** @type {?number} Where the keyboard has started an edge. */
    this.connecting = null;
    this.shown = store.state;
    this.viewport = new Viewport();
    this.picture = new Picture(this.viewport);
    this.inPlace = new InPlace(this);
    this.parts = [new Toolbar(this), new Inspector(this), new Tables(this)];
    this.build();
    this.pointing = new Pointing(this);
    followShortcuts(this);
    new ResizeObserver(() => this.redrawSoon()).observe(this.picture.element);
    store.changed = () => this.update();
    document.addEventListener("pointerdown", (event) => this.leave(event), { capture: true });
  }

  /**
   * End typing at a press outside. Some browsers leave the focus in a field when a link is tapped.
   * @param {PointerEvent} event
   */
  leave(event) {
    if (!event.composedPath().includes(this.element)) this.element.querySelector("input:focus")?.blur();
  }

  build() {
    const [toolbar, inspector, tables] = this.parts.map((part) => part.element);
    this.warning = html("div", { class: "warning" });
    this.status = html("div", { class: "status" });
    this.spoken = html("div", { class: "unseen", role: "status" });
    const { element, notice } = this.picture;
    const stage = html("div", { class: "stage" }, element, this.warning, notice, this.inPlace.element);
    const body = html("div", { class: "body" }, html("div", { class: "left" }, stage, inspector), tables);
    const attributes = { class: "editor", role: "group", "aria-label": "Graph editor" };
    this.element = html("div", attributes, toolbar, body, this.status, this.spoken);
  }

  update() {
    const { sketch, selection, origin, message } = this.store;
    if (this.viewport.fitted !== origin) this.viewport.fit(sketch.vertices);
    else if (selection.length && selection !== this.shown.selection) this.reveal(selection);
    if (sketch !== this.shown.sketch) {
      this.connecting = null;
      setText(this.warning, warningFor(sketch));
    }
    [this.viewport.fitted, this.shown] = [origin, this.store.state];
    this.picture.element.dataset.tool = this.tool;
    this.redraw();
    for (const part of this.parts) part.update();
    setText(this.status, message.text || HINTS[selection.length === 2 ? "edge" : this.tool]);
    this.status.classList.toggle("error", message.error);
    setText(this.spoken, message.text || (selection.length ? `${titleOf(sketch, selection)} is selected.` : ""));
  }

  /** @param {import("./sketch.js").Selection} selection */
  reveal(selection) {
    const places = selection.map((v) => this.store.sketch.vertices[v]);
    const inSight = places.some((place) => this.viewport.shows(this.viewport.pixelOf(place)));
    if (!inSight && !this.picture.lettering?.labelOf(selection)) this.viewport.reveal(places[0]);
  }

  redraw() {
    const { sketch, selection } = this.store;
    if (!sketch) return;
    const pending = this.connecting === null ? null : [this.connecting, selection.at(-1) ?? this.connecting];
    const rubber = this.rubber ?? pending?.map((v) => this.viewport.pixelOf(sketch.vertices[v]));
    this.picture.draw(this.preview ?? sketch, selection, rubber);
  }

  redrawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.redraw());
  }

  /** @param {import("./viewport.js").Pixel} pixel */
  addVertexAt(pixel) {
    const place = this.viewport.placeOf(pixel);
    this.store.edit((sketch) => addVertex(sketch, place), [this.store.sketch.vertices.length]);
  }

  /** @param {number} factor */
  zoom(factor) {
    zoomBy(this.viewport.camera, factor);
    this.redraw();
  }

  fit() {
    this.viewport.fit(this.store.sketch.vertices);
    this.redraw();
  }
}

/**
 * Why the other pages could not search this graph.
 * @param {import("./sketch.js").Sketch} sketch
 * @returns {string}
 */
function warningFor(sketch) {
  if (!sketch.vertices.length) return "Click anywhere to place the root.";
  const lost = unreached(sketch);
  const more = lost.length > 1 ? ` and ${(lost.length - 1).toLocaleString("en-US")} more` : "";
  return lost.length ? `Not yet connected to the root: ${lost[0].name}${more}` : "";
}
