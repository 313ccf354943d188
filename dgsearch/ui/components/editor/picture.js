import { html, setText, svg } from "../../../viz/player/dom.js";
import { Lettering } from "./lettering.js";
import { edgeBetween, edgeCount, edgesOf } from "./sketch.js";

/**
 * @typedef {import("./sketch.js").Sketch} Sketch
 * @typedef {import("./sketch.js").Edge} Edge
 * @typedef {import("./sketch.js").Selection} Selection
 * @typedef {import("./viewport.js").Pixel} Pixel
 */

const MOST_SHOWN = { names: 100, costs: 90, edges: 12000, denseEdges: 800 };
const LAYERS = [
  "glow",
  "weak",
  "edges",
  "own",
  "chosen",
  "rubber",
  "terminal",
  "junctions",
  "vertices",
  "root",
  "ring",
];

/** The sketch as SVG. Each layer is one path, so that thousands of vertices stay quick. */
export class Picture {
  /** @param {import("./viewport.js").Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    this.paths = Object.fromEntries(LAYERS.map((name) => [name, svg("path", { class: name })]));
    this.labels = svg("g");
    this.notice = html("div", { class: "notice" });
    const drawing = svg("svg", { "aria-hidden": "true" }, ...Object.values(this.paths), this.labels);
    const label = "Canvas. Press N for a new vertex, the arrow keys to select, and C to connect.";
    this.element = html("div", { class: "canvas", role: "application", tabindex: 0, "aria-label": label }, drawing);
    /** @type {Pixel[]} */
    this.pixels = [];
    /** @type {Edge[]} The edges that a click can select. */
    this.edges = [];
    this.radius = 0;
  }

  /**
   * @param {Sketch} sketch
   * @param {Selection} selection
   * @param {?Pixel[]} rubber The ends of an edge in the making.
   */
  draw(sketch, selection, rubber) {
    this.viewport.measure(this.element);
    this.pixels = sketch.vertices.map((vertex) => this.viewport.pixelOf(vertex));
    const shown = [...this.pixels.keys()].filter((v) => this.viewport.shows(this.pixels[v], -20));
    this.radius = Math.max(2, Math.min(9, 70 / Math.sqrt(shown.length)));
    this.element.style.setProperty("--weight", String(Math.max(0.35, this.radius / 9)));
    const omitted = this.drawEdges(sketch, selection);
    this.drawVertices(sketch, selection, shown);
    omitted.push(...this.drawLabels(sketch, selection, shown));
    this.paths.rubber.setAttribute("d", rubber ? `M${rubber[0]}L${rubber[1]}` : "");
    setText(this.notice, omitted.length ? `Not drawn: ${omitted.join(", ")}. Zoom in, or select a vertex.` : "");
  }

  /**
   * In a dense graph only the edges at the selection stand out, or every click would land on an edge.
   * @param {Sketch} sketch
   * @param {Selection} selection
   * @returns {string[]} What is left out.
   */
  drawEdges(sketch, selection) {
    const count = edgeCount(sketch);
    const dense = count >= Math.max(21, 3 * sketch.vertices.length);
    const inSight = (/** @type {Edge[]} */ edges) => edges.filter((edge) => this.crosses(edge));
    const all = sketch.complete && count > MOST_SHOWN.denseEdges ? null : inSight(edgesOf(sketch));
    const hidden = !all || all.length > (sketch.vertices.length < 500 ? 2 * MOST_SHOWN.denseEdges : MOST_SHOWN.edges);
    this.edges = dense || hidden ? inSight(edgesOf(sketch, selection.slice(0, 1))) : all;
    const chosen = selection.length === 2 ? [edgeBetween(sketch, selection)] : [];
    const own = this.edges.filter((edge) => edge.costs || edge.alpha !== undefined);
    const layers = { weak: dense && !hidden ? all : [], edges: this.edges, own, glow: chosen, chosen };
    for (const [name, edges] of Object.entries(layers)) {
      this.paths[name].setAttribute("d", edges.map(({ u, v }) => `M${this.at(u)}L${this.at(v)}`).join(""));
    }
    return hidden ? ["edges"] : dense ? ["costs"] : [];
  }

  /**
   * @param {Sketch} sketch
   * @param {Selection} selection
   * @param {number[]} shown
   */
  drawVertices({ root, terminal, vertices }, selection, shown) {
    const r = this.radius;
    const circle = (/** @type {number} */ v, size = r) =>
      `M${this.at(v)}m${-size} 0a${size} ${size} 0 1 0 ${2 * size} 0a${size} ${size} 0 1 0 ${-2 * size} 0`;
    const [side, tip] = [Math.max(6, r + 1), r + 9];
    const shapes = {
      junctions: shown.map((v) => (vertices[v].count ? "" : circle(v, Math.max(1, 0.4 * r)))).join(""),
      vertices: shown.map((v) => (vertices[v].count ? circle(v) : "")).join(""),
      root: vertices.length ? `M${this.at(root)}m${-side} ${-side}h${2 * side}v${2 * side}h${-2 * side}z` : "",
      terminal: terminal === null ? "" : `M${this.at(terminal)}m${-tip} 0l${tip} ${-tip} ${tip} ${tip} ${-tip} ${tip}z`,
      ring: selection.length === 1 ? circle(selection[0], Math.max(side, r) + 5) : "",
    };
    for (const [name, d] of Object.entries(shapes)) this.paths[name].setAttribute("d", d);
  }

  /**
   * @param {Sketch} sketch
   * @param {Selection} selection
   * @param {number[]} shown
   * @returns {string[]} What is left out.
   */
  drawLabels(sketch, selection, shown) {
    const [named, priced] = [shown.length <= MOST_SHOWN.names, this.edges.length <= MOST_SHOWN.costs];
    const dots = (named ? shown : selection).map((v) => this.pixels[v]);
    this.lettering = new Lettering(sketch, this.pixels, dots, this.radius, this.viewport.size[0]);
    const near = priced ? this.edges : edgesOf(sketch, selection).slice(0, 12);
    if (selection.length === 2) this.lettering.cost(edgeBetween(sketch, selection));
    for (const v of named ? shown : selection) this.lettering.name(v, near);
    for (const edge of near) if (!this.lettering.labelOf([edge.u, edge.v])) this.lettering.cost(edge);
    this.labels.replaceChildren(...this.lettering.nodes);
    return [...(priced || this.paths.weak.getAttribute("d") ? [] : ["costs"]), ...(named ? [] : ["names"])];
  }

  /**
   * @param {number} v
   * @returns {string}
   */
  at(v) {
    return `${Math.round(10 * this.pixels[v][0]) / 10} ${Math.round(10 * this.pixels[v][1]) / 10}`;
  }

  /**
   * Whether the box around an edge meets the canvas.
   * @param {Edge} edge
   * @returns {boolean}
   */
  crosses({ u, v }) {
    const [a, b] = [this.pixels[u], this.pixels[v]];
    return this.viewport.size.every((length, i) => Math.max(a[i], b[i]) >= 0 && Math.min(a[i], b[i]) <= length);
  }

  /**
   * @param {Pixel} pixel
   * @param {number} slack
   * @returns {number | undefined}
   */
  vertexAt([x, y], slack) {
    return least(
      this.pixels.keys(),
      (v) => Math.hypot(this.pixels[v][0] - x, this.pixels[v][1] - y) - this.radius,
      slack,
    );
  }

  /**
   * @param {Pixel} pixel
   * @param {number} slack
   * @returns {Edge | undefined}
   */
  edgeAt([x, y], slack) {
    const distance = (/** @type {Edge} */ { u, v }) => {
      const [[ax, ay], [bx, by]] = [this.pixels[u], this.pixels[v]];
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
      const t = Math.max(0, Math.min(1, along));
      return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
    };
    return least(this.edges, distance, slack);
  }

  /**
   * The roomiest of some pixels around a vertex, or around the middle of the canvas.
   * @param {number} [v]
   * @returns {Pixel}
   */
  freePixel(v) {
    const [x, y] = this.pixels[v] ?? this.viewport.size.map((length) => length / 2);
    const around = Array.from({ length: 24 }, (_, i) => {
      const reach = i < 12 ? 110 : 70;
      return [x + reach * Math.cos((i * Math.PI) / 6), y - reach * Math.sin((i * Math.PI) / 6)];
    });
    const room = (/** @type {Pixel} */ [a, b]) =>
      Math.min(100, ...this.pixels.map(([c, d]) => Math.hypot(a - c, b - d)));
    const tries = [[x, y], ...around].filter((pixel) => this.viewport.shows(pixel, 30));
    return least(tries, (pixel) => -room(pixel)) ?? [x, y];
  }
}

/**
 * The first item with the least measure, if that is below `bound`.
 * @template T
 * @param {Iterable<T>} items
 * @param {(item: T) => number} measure
 * @param {number} [bound]
 * @returns {T | undefined}
 */
export function least(items, measure, bound = Infinity) {
  let [best, smallest] = [undefined, bound];
  for (const item of items) {
    const value = measure(item);
    if (value < smallest) [best, smallest] = [item, value];
  }
  return best;
}
