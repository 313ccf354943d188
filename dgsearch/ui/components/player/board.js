import { html } from "../../../viz/player/dom.js";

/**
 * The vertices and costs of a scene, as `Board.describe` gives them. `graph` is the id of the graph in the list.
 * @typedef {{name: string, at: number[]}} Item
 * @typedef {{graph: string, views: number[], vertices: Item[], costs: (Item & {text: string})[], corner: number[],
 *   scale: number}} BoardData
 * @typedef {import("../../../viz/player/stage.js").Stage} Stage
 */

/** Finds the graph's vertices and costs in a player, and converts between the screen and the graph's coordinates. */
export class Board {
  /** @param {import("../../../viz/player/player.js").Player} player */
  constructor(player) {
    this.player = player;
    /** @type {?BoardData} */
    this.data = null;
    /** What stands on top of the picture. Unlike the stages, it outlasts a new scene. */
    this.overlay = html("div", { class: "overlay" });
    player.views.after(this.overlay);
  }

  /**
   * Call this before the player loads a scene. Each drawing has its own coordinates, so this converts the stages'
   * frames, and the picture then glides from where it is. A scene with a held vertex keeps the frame as it is.
   * @param {import("../../../viz/player/tracks.js").Scene} scene
   * @param {?BoardData} data
   * @param {boolean} keepsFrame
   * @returns {boolean} Whether the scene continues the one before.
   */
  load(scene, data, keepsFrame) {
    const { data: old, player } = this;
    this.data = data;
    const isSame = old && data && old.graph === data.graph && String(old.views) === String(data.views);
    if (!isSame || scene.views.length !== player.stages.length) return false;
    if (!keepsFrame && scene.title !== player.scene.title) return false;
    const ratio = old.scale / data.scale;
    const shift = [(old.corner[0] - data.corner[0]) / data.scale, (data.corner[1] - old.corner[1]) / data.scale];
    const convert = (/** @type {number[] | undefined} */ box, by = shift) =>
      box?.map((value, side) => value * ratio + (by[side] ?? 0));
    for (const i of data.views) {
      player.stages[i].frame = convert(player.stages[i].frame, this.turned(shift));
      const { box, extent } = player.scene.views[i];
      if (keepsFrame) Object.assign(scene.views[i], { box: convert(box), extent: convert(extent) });
    }
    return true;
  }

  /**
   * @param {number[]} point
   * @returns {number[]} With its coordinates exchanged, if the player shows a flat graph upright.
   */
  turned(point) {
    const isUpright = this.player.element.classList.contains("upright");
    return isUpright ? point.map((_, i) => point[i ^ 1]) : point;
  }

  /**
   * @param {number} view
   * @param {number} vertex
   * @returns {number[]} Its place in the window.
   */
  placeOf(view, vertex) {
    const stage = this.player.stages[view];
    const { left, top } = stage.element.getBoundingClientRect();
    const [x, y] = stage.toPixels(this.turned(this.data.vertices[vertex].at));
    return [left + x, top + y];
  }

  /**
   * @param {number} view
   * @param {number[]} place In the window.
   * @returns {number[]} The nearest place that lies inside the view.
   */
  inside(view, [x, y]) {
    const { left, right, top, bottom } = this.player.stages[view].element.getBoundingClientRect();
    return [Math.min(right - 6, Math.max(left + 6, x)), Math.min(bottom - 6, Math.max(top + 6, y))];
  }

  /**
   * @param {number} view
   * @param {number[]} place In the window.
   * @returns {number[]} In the graph's own coordinates.
   */
  inGraph(view, [x, y]) {
    const { element, origin, scale } = this.player.stages[view];
    const { left, top } = element.getBoundingClientRect();
    const [across, down] = this.turned([(x - left - origin[0]) / scale, (y - top - origin[1]) / scale]);
    return [this.data.corner[0] + across * this.data.scale, this.data.corner[1] - down * this.data.scale];
  }

  /**
   * @param {number} view
   * @param {number} edge
   * @returns {DOMRect | undefined} Where its cost is written, if it is.
   */
  labelOf(view, edge) {
    const at = String(this.turned(this.data.costs[edge].at));
    const isIt = ({ shape, shown }) => shown && shape.style === "cost" && String(shape.points) === at;
    const node = this.player.stages[view].labels.floating.find(isIt)?.node;
    return node?.getAttribute("visibility") === "inherit" ? node.getBoundingClientRect() : undefined;
  }

  /**
   * @param {PointerEvent} event
   * @returns {{view: number, vertex?: number, edge?: number} | undefined} The nearest vertex or cost within reach.
   */
  itemAt({ target, clientX, clientY, pointerType }) {
    const view = this.data?.views.find((i) => this.player.stages[i].element.contains(target));
    // In predict mode, a click is an answer.
    if (view === undefined || this.player.quiz.on) return undefined;
    const reach = (pointerType === "touch" ? 22 : 14) * Math.max(0.6, this.player.stages[view].weight);
    let [least, nearest] = [reach, undefined];
    const consider = (/** @type {number} */ distance, /** @type {object} */ item) => {
      if (distance < least) [least, nearest] = [distance, { view, ...item }];
    };
    this.data.vertices.forEach((_, vertex) => {
      const [x, y] = this.placeOf(view, vertex);
      consider(Math.hypot(x - clientX, y - clientY), { vertex });
    });
    this.data.costs.forEach((_, edge) => {
      const box = this.labelOf(view, edge);
      if (!box) return;
      const outside = [box.left - clientX, clientX - box.right, box.top - clientY, clientY - box.bottom];
      consider(Math.max(0, ...outside) + reach / 2, { edge });
    });
    return nearest;
  }

  /**
   * Centre an element of the overlay on a place in the window.
   * @param {HTMLElement} element
   * @param {number[]} place
   */
  put(element, [x, y]) {
    const { left, top } = this.overlay.getBoundingClientRect();
    element.style.translate = `calc(${x - left}px - 50%) calc(${y - top}px - 50%)`;
  }
}
