import { followGestures } from "../../../viz/player/gestures.js";
import { addVertex, changeVertex, connect } from "./edits.js";

/** @typedef {import("./viewport.js").Pixel} Pixel */

/** Mouse, pen and touch on the canvas. A press on a vertex is handled here, and any other pans, zooms or taps. */
export class Pointing {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.store = editor.store;
    this.picture = editor.picture;
    /** @type {?{id: number, v: number, moves: boolean, dragged: boolean}} */
    this.grip = null;
    /** @type {Pixel} */
    this.pressed = [0, 0];
    this.slack = 0;
    this.idle = false;
    this.fingers = new Set();

    const { element } = this.picture;
    element.addEventListener("pointerdown", (event) => this.press(event), { capture: true });
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("pointerup", (event) => this.release(event));
    element.addEventListener("pointercancel", (event) => this.letGo(event));
    // The mouse events that follow a tap would take the focus from a field that the tap has just opened.
    element.addEventListener("mousedown", (event) => event.preventDefault());
    followGestures(
      element,
      editor.viewport.camera,
      () => editor.redrawSoon(),
      () => this.tap(),
    );
  }

  /**
   * @param {PointerEvent} event
   * @returns {Pixel}
   */
  pixelOf(event) {
    const box = this.picture.element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button) return;
    this.fingers.add(event.pointerId);
    // A press that ends typing, or that is part of a pinch, adds nothing.
    this.idle = this.editor.inPlace.isOpen || this.fingers.size > 1;
    this.picture.element.focus({ preventScroll: true });
    this.editor.connecting = null;
    if (this.fingers.size > 1) return;
    [this.pressed, this.slack] = [this.pixelOf(event), event.pointerType === "mouse" ? 6 : 13];
    const v = this.picture.vertexAt(this.pressed, this.slack);
    if (v === undefined) return;
    event.stopImmediatePropagation();
    this.picture.element.setPointerCapture(event.pointerId);
    this.grip = { id: event.pointerId, v, moves: (this.editor.tool === "Move") !== event.shiftKey, dragged: false };
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const { grip, picture, editor } = this;
    const pixel = this.pixelOf(event);
    if (!this.fingers.size) {
      const over =
        picture.vertexAt(pixel, 6) !== undefined ? "vertex" : picture.lettering?.labelAt(pixel) ? "label" : "";
      picture.element.dataset.over = over;
    }
    if (grip?.id !== event.pointerId) return;
    grip.dragged ||= Math.hypot(pixel[0] - this.pressed[0], pixel[1] - this.pressed[1]) > this.slack;
    if (!grip.dragged) return;
    if (grip.moves) editor.preview = changeVertex(this.store.sketch, grip.v, editor.viewport.placeOf(pixel));
    else editor.rubber = [picture.pixels[grip.v], picture.pixels[picture.vertexAt(pixel, this.slack)] ?? pixel];
    editor.redrawSoon();
  }

  /** @param {PointerEvent} event */
  release(event) {
    const { grip, store } = this;
    const { preview } = this.editor;
    this.letGo(event);
    if (grip?.id !== event.pointerId) return;
    if (!grip.dragged) this.choose([grip.v]);
    else if (grip.moves) store.edit(() => preview, [grip.v]);
    else this.drop(grip.v, this.pixelOf(event));
  }

  /** @param {PointerEvent} event */
  letGo(event) {
    this.fingers.delete(event.pointerId);
    if (this.grip?.id !== event.pointerId) return;
    [this.grip, this.editor.preview, this.editor.rubber] = [null, null, null];
    this.editor.redrawSoon();
  }

  /**
   * End an edge at a vertex, or at a new one.
   * @param {number} from
   * @param {Pixel} pixel
   */
  drop(from, pixel) {
    const { viewport } = this.editor;
    const to = this.picture.vertexAt(pixel, this.slack);
    if (to === from || !viewport.shows(pixel)) return;
    const ends = [from, to ?? this.store.sketch.vertices.length];
    this.store.edit(
      (sketch) => connect(to === undefined ? addVertex(sketch, viewport.placeOf(pixel)) : sketch, ends),
      ends,
    );
  }

  tap() {
    const label = this.picture.lettering.labelAt(this.pressed);
    const edge = this.picture.edgeAt(this.pressed, this.slack);
    if (label) {
      this.store.select(label.of);
      this.editor.inPlace.open();
    } else if (edge) this.choose([edge.u, edge.v]);
    else if (this.idle) return;
    else if (this.editor.tool === "Draw") this.editor.addVertexAt(this.pressed);
    else this.store.select([]);
  }

  /**
   * Select, or start typing over what is selected already.
   * @param {import("./sketch.js").Selection} selection
   */
  choose(selection) {
    const before = this.store.selection;
    if (before.length === selection.length && before.every((v) => selection.includes(v))) this.editor.inPlace.open();
    else this.store.select(selection);
  }
}
