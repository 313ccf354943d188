import { figure, svg } from "../../../viz/player/dom.js";
import { costOf } from "./sketch.js";

/**
 * @typedef {import("./viewport.js").Pixel} Pixel
 * @typedef {{at: Pixel, half: Pixel, of?: import("./sketch.js").Selection}} Spot
 */

const SHOWN_LETTERS = 16;
const SHORTEST_LABELLED = 30;
const DIRECTIONS = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighth) => (eighth * Math.PI) / 4);

/** The names and costs of one drawing of the canvas. A label that would cover something is left out. */
export class Lettering {
  /**
   * @param {import("./sketch.js").Sketch} sketch
   * @param {Pixel[]} pixels Of every vertex.
   * @param {Pixel[]} dots To keep clear of.
   * @param {number} radius
   * @param {number} width Of the canvas.
   */
  constructor(sketch, pixels, dots, radius, width) {
    this.width = width;
    this.sketch = sketch;
    this.pixels = pixels;
    this.radius = radius;
    /** @type {Spot[]} */
    this.spots = dots.map((at) => ({ at, half: [radius, radius] }));
    /** @type {SVGElement[]} */
    this.nodes = [];
  }

  /**
   * Name a vertex on the side that its edges leave free.
   * @param {number} v
   * @param {import("./sketch.js").Edge[]} edges
   */
  name(v, edges) {
    const { name, count } = this.sketch.vertices[v];
    const letters = [...name];
    const short = letters.length > SHOWN_LETTERS ? `${letters.slice(0, SHOWN_LETTERS - 1).join("")}…` : name;
    const text = count && count !== 1 ? `${short} ×${figure(count)}` : short;
    const [x, y] = this.pixels[v];
    const others = edges.filter((edge) => edge.u === v || edge.v === v).map((edge) => this.pixels[edge.u + edge.v - v]);
    const angles = others.map((other) => Math.atan2(other[1] - y, other[0] - x));
    const crowding = (/** @type {number} */ way) => Math.max(0.5, ...angles.map((angle) => Math.cos(angle - way)));
    const [across, down] = halfOf(text).map((half) => half + Math.max(6, this.radius) + 9);
    const ways = DIRECTIONS.toSorted((a, b) => crowding(a) - crowding(b));
    const tries = ways.map((way) => [x + Math.cos(way) * across, y + Math.sin(way) * down]);
    const isCut = (/** @type {Pixel} */ [at]) => Number(Math.min(at, this.width - at) < halfOf(text)[0]);
    tries.sort((a, b) => isCut(a) - isCut(b));
    this.place(text, count || v === this.sketch.root ? "name" : "name junction", [v], tries);
  }

  /** @param {import("./sketch.js").Edge} edge */
  cost(edge) {
    const costs = edge.costs ?? [costOf(this.sketch, edge)];
    const own = edge.alpha === undefined ? "" : `, α ${figure(edge.alpha)}`;
    const text = costs.slice(0, 4).map(figure).join(" ") + (costs.length > 4 ? "…" : "") + own;
    const [a, b] = [this.pixels[edge.u], this.pixels[edge.v]];
    if (Math.hypot(a[0] - b[0], a[1] - b[1]) < SHORTEST_LABELLED) return;
    const tries = [0.5, 0.38, 0.62, 0.26, 0.74].map((t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]);
    this.place(text, edge.weight === undefined ? "cost drawn" : "cost", [edge.u, edge.v], tries);
  }

  /**
   * @param {string} text
   * @param {string} kind
   * @param {import("./sketch.js").Selection} of
   * @param {Pixel[]} tries
   */
  place(text, kind, of, tries) {
    const half = halfOf(text);
    const at = tries.find((pixel) => !this.spots.some((spot) => overlaps(spot, pixel, half)));
    if (!at) return;
    this.spots.push({ at, half, of });
    const box = { x: at[0] - half[0], y: at[1] - half[1], width: 2 * half[0], height: 2 * half[1], rx: 5 };
    if (of.length === 2) this.nodes.push(svg("rect", box));
    this.nodes.push(svg("text", { class: kind, x: at[0], y: at[1] }, text));
  }

  /**
   * @param {Pixel} pixel
   * @returns {Spot | undefined}
   */
  labelAt(pixel) {
    return this.spots.find((spot) => spot.of && overlaps(spot, pixel, [3, 3]));
  }

  /**
   * @param {import("./sketch.js").Selection} selection
   * @returns {Spot | undefined}
   */
  labelOf(selection) {
    return this.spots.find(({ of }) => of?.length === selection.length && of.every((v) => selection.includes(v)));
  }
}

/**
 * @param {string} text
 * @returns {Pixel}
 */
function halfOf(text) {
  return [4.3 * text.length + 1, 8];
}

/**
 * @param {Spot} spot
 * @param {Pixel} at
 * @param {Pixel} half
 * @returns {boolean}
 */
function overlaps(spot, at, half) {
  return [0, 1].every((axis) => Math.abs(spot.at[axis] - at[axis]) < spot.half[axis] + half[axis]);
}
