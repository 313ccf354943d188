import { figure, html, setText, svg } from "./dom.js";
import { discsPath, distanceTo, markerPath, segmentsPath, strokesPath } from "./paths.js";
import { isLit, isVisible, sample, styleLink } from "./tracks.js";

/**
 * Zoom and pan, in shares of the picture so that they outlast a resize and a new scene.
 * @typedef {{zoom: number, x: number, y: number}} Camera
 */

const MARGIN = 34;
const HEADING = 22;
const LABEL_GAP = 6;
const WITHIN_REACH = 22; // pixels
const MOST_TARGETS = 400;
// A browser lays out all siblings of a shape that changes, and passes over a group in which none does.
const GROUP_SIZE = 128;

/**
 * The presentation attributes of a style.
 * @param {import("./tracks.js").Style} style
 * @param {number} weight
 * @returns {string}
 */
export function paintOf(style, weight) {
  const rules = [`fill:${style.fill ? `var(--${style.fill})` : "none"}`];
  if (style.stroke) rules.push(`--stroke:var(--${style.stroke})`, `--width:${style.width * weight}px`);
  if (style.dash) rules.push(`stroke-dasharray:${style.dash.map((part) => part * weight).join(" ")}`);
  return rules.join(";");
}

/** One view of a scene as SVG. It projects the shapes itself, so that zooming leaves dots and lines their size. */
export class Stage {
  /**
   * @param {import("./tracks.js").View} view
   * @param {import("./tracks.js").Theme} theme
   * @param {string} title
   */
  constructor(view, theme, title) {
    this.view = view;
    this.theme = theme;
    // Targets show only under the pointer or the focus, but slow every frame. A click finds them without their nodes.
    const targets = view.shapes.filter((shape) => shape.style === "target");
    this.unseen = targets.length > MOST_TARGETS ? targets : [];
    const shapes = this.unseen.length ? view.shapes.filter((shape) => shape.style !== "target") : view.shapes;
    const interactive = shapes.some((shape) => shape.pick !== undefined);
    this.canvas = svg("svg", { role: interactive ? "group" : "img", "aria-label": view.label ?? title });
    this.clock = html("span", { class: "clock" });
    const heading = html("div", { class: "heading" }, html("b", {}, view.label ?? ""), this.clock);
    this.element = html("div", { class: "stage" }, this.canvas, heading);
    /** @type {WeakMap<EventTarget, import("./tracks.js").Shape>} */
    this.shapeOf = new WeakMap();
    this.items = shapes.map((shape, index) => {
      const node = svg(shape.kind === "text" ? "text" : "path", { class: shape.kind, display: "none" });
      if (shape.text) {
        node.textContent = shape.text;
        // Safari does not inherit this.
        node.setAttribute("dominant-baseline", "central");
      }
      if (shape.pick !== undefined) {
        node.classList.add("pick");
        node.setAttribute("role", "button");
        node.setAttribute("tabindex", "0");
        node.setAttribute("aria-label", shape.tip ?? "");
      }
      this.shapeOf.set(node, shape);
      if (index % GROUP_SIZE === 0) this.canvas.append(svg("g", {}));
      this.canvas.lastElementChild.append(node);
      const drawn = /** @type {?string | number} */ (null);
      // Each frame reads these of every shape, which is quick only if all have the same fields.
      const { start = 0, end = Infinity, links = [], move = null, grow = null } = shape;
      const family = styleLink(shape.style);
      return { shape, node, start, end, links, move, grow, family, shown: false, lit: false, drawn };
    });
    this.texts = this.items.filter(({ shape }) => shape.kind === "text");
    this.labels = this.texts.filter(({ shape }) => shape.end === undefined);
    /** What is fitted into the element. */
    this.frame = view.extent ?? view.box;
    this.scale = 1;
    this.origin = [0, 0];
    this.weight = 0;
    this.magnify = 0;
    this.cursor = 0;
    this.time = 0;
  }

  /**
   * Fit the view into the element, as the camera sees it.
   * @param {Camera} camera
   * @param {number} magnify How much larger type and lines are than usual.
   */
  project(camera, magnify) {
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    const heading = this.view.label || this.view.clock ? HEADING * magnify : 0;
    const room = [width, height - heading];
    // For each axis, the margins before and after the frame. They widen for the labels that stick out.
    const margins = [MARGIN * magnify, Math.min(MARGIN * magnify, height / 8)].map((margin) => [margin, margin]);
    const scaleFor = (/** @type {number} */ axis) =>
      (room[axis] - margins[axis][0] - margins[axis][1]) / (this.frame[2 + axis] || 1);
    const fit = () => Math.max(0.01, Math.min(scaleFor(0), scaleFor(1), 3));
    for (const { shape } of this.texts) {
      const scale = fit();
      const box = this.extent(shape, scale, magnify);
      margins.forEach((margin, axis) => {
        const [from, half] = [box[axis] - this.frame[axis] * scale, box[2 + axis] + LABEL_GAP];
        margin[0] = Math.max(margin[0], half - from);
        margin[1] = Math.max(margin[1], from + half - this.frame[2 + axis] * scale);
      });
    }
    this.scale = fit() * camera.zoom;
    const centre = [width * (0.5 + camera.x), height * (0.5 + camera.y) + heading / 2];
    this.origin = margins.map(
      ([before, after], axis) =>
        centre[axis] + (before - after) / 2 - (this.frame[axis] + this.frame[2 + axis] / 2) * this.scale,
    );
    const crowding = Math.min(1, (this.view.weight ?? 1) * Math.sqrt(this.scale / magnify));
    const weight = Math.round(20 * magnify * Math.max(0.2, crowding)) / 20;
    const restyle = weight !== this.weight || magnify !== this.magnify;
    [this.weight, this.magnify] = [weight, magnify];
    for (const item of this.items) {
      item.drawn = null;
      if (restyle) item.node.style.cssText = this.css(item.shape);
    }
    this.thinLabels();
  }

  /**
   * The centre of a label from the view's origin, and half its width and height, in pixels.
   * @param {import("./tracks.js").Shape} shape
   * @param {number} scale
   * @param {number} magnify
   * @returns {number[]}
   */
  extent({ points = [0, 0], offset = [0, 0], style, text = "" }, scale, magnify) {
    const size = this.theme.styles[style].size * magnify;
    const [x, y] = points.map((value, axis) => value * scale + offset[axis] * magnify);
    return [x, y, 0.27 * size * text.length, 0.42 * size];
  }

  /**
   * The dot, or else the line, that is nearest to the pointer and within a finger's reach.
   * @param {PointerEvent} event
   * @param {(shape: import("./tracks.js").Shape) => boolean} wanted
   * @returns {import("./tracks.js").Shape | undefined}
   */
  nearest(event, wanted) {
    const { left, top } = this.canvas.getBoundingClientRect();
    const point = [event.clientX - left, event.clientY - top].map((at, axis) => (at - this.origin[axis]) / this.scale);
    const seen = this.items.filter(({ shown }) => shown).map(({ shape }) => shape);
    const shapes = [...seen, ...this.unseen].filter((shape) => shape.points && wanted(shape));
    const away = (/** @type {import("./tracks.js").Shape} */ shape) => distanceTo(point, shape.points) * this.scale;
    const near = (/** @type {string} */ kind) =>
      shapes.filter((shape) => shape.kind === kind && away(shape) <= WITHIN_REACH).sort((a, b) => away(a) - away(b))[0];
    return near("dot") ?? near("line");
  }

  /** Labels were placed for a picture of the usual size. In a smaller one, those that would collide wait for a zoom. */
  thinLabels() {
    const taken = [];
    for (const { shape, node } of this.labels) {
      const [x, y, across, down] = this.extent(shape, this.scale, this.magnify);
      const free = taken.every(
        (box) => Math.abs(box[0] - x) >= box[2] + across || Math.abs(box[1] - y) >= box[3] + down,
      );
      node.setAttribute("visibility", free ? "inherit" : "hidden");
      if (free) taken.push([x, y, across, down]);
    }
  }

  /**
   * @param {import("./tracks.js").Shape} shape
   * @returns {string}
   */
  css(shape) {
    const style = this.theme.styles[shape.style];
    let css = paintOf(style, this.weight);
    if (shape.colour) css += `;fill:${shape.colour}`;
    if (shape.kind === "text") css += `;font-size:${style.size * this.magnify}px;font-weight:${style.bold ? 700 : 400}`;
    return css;
  }

  /**
   * Draw the frame at the scene's cursor, touching only what has changed.
   * @param {number} sceneCursor
   * @param {string[]} lights
   * @param {string[]} hovered
   */
  draw(sceneCursor, lights, hovered) {
    this.cursor = sample(this.view.cursor, sceneCursor);
    this.time = sample(this.view.time, this.cursor);
    for (const item of this.items) {
      const { shape, node } = item;
      const shown = isVisible(item, this.cursor);
      if (shown !== item.shown) node.setAttribute("display", shown ? "inline" : "none");
      item.shown = shown;
      if (!shown) continue;
      const lit = isLit(item.links, lights, hovered) || (hovered.length > 0 && hovered.includes(item.family));
      if (lit !== item.lit) node.classList.toggle("lit", lit);
      item.lit = lit;
      const state = item.move ? this.time : item.grow ? sample(item.grow, this.time) : 1;
      if (state !== item.drawn) this.place(shape, node, state);
      item.drawn = state;
    }
    const { clock, clock_name: name } = this.view;
    if (clock) setText(this.clock, `${name} ${figure(sample(clock, this.time))}`);
  }

  /**
   * @param {import("./tracks.js").Shape} shape
   * @param {SVGElement} node
   * @param {number} grown
   */
  place(shape, node, grown) {
    const points = shape.move?.map((track) => sample(track, this.time)) ?? shape.points ?? [];
    const [dx, dy] = shape.offset ?? [0, 0];
    const pixels = points.map((value, i) => {
      const moved = shape.to ? value + grown * (shape.to[i] - value) : value;
      const axis = i % (shape.kind === "band" ? 3 : 2);
      return axis === 2 ? (moved + grown) * this.scale : this.origin[axis] + moved * this.scale;
    });
    if (shape.kind === "text") {
      node.setAttribute("x", String(pixels[0] + dx * this.magnify));
      node.setAttribute("y", String(pixels[1] + dy * this.magnify));
    } else {
      node.setAttribute("d", this.pathOf(shape, pixels, grown));
    }
  }

  /**
   * @param {import("./tracks.js").Shape} shape
   * @param {number[]} pixels
   * @param {number} grown
   * @returns {string}
   */
  pathOf({ kind, style, offset = [0, 0], radius = [0, 0], scale = 1 }, pixels, grown) {
    const { marker, size } = this.theme.styles[style];
    if (kind === "dot") return `M${pixels.join(" ")}${markerPath(marker, scale * size * this.weight)}`;
    if (kind === "area") return `M${pixels.join(" ")}z`;
    if (kind === "band") return discsPath(pixels);
    if (kind === "outline") return strokesPath(pixels, (radius[0] + grown * (radius[1] - radius[0])) * this.scale);
    return grown > 0 ? segmentsPath(pixels, grown, offset[0] * this.weight) : "";
  }
}
