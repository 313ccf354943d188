import { figure, html, setText, svg } from "./dom.js";
import { isLit, isVisible, sample } from "./tracks.js";

/**
 * Zoom and pan, in shares of the picture so that they outlast a resize and a new scene.
 * @typedef {{zoom: number, x: number, y: number}} Camera
 */

const MARGIN = 34;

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

/**
 * The outline of a marker around the origin.
 * @param {string} marker
 * @param {number} r
 * @returns {string}
 */
export function markerPath(marker, r) {
  if (marker === "square") return `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`;
  if (marker === "diamond") return `m${-r} 0l${r} ${-r}l${r} ${r}l${-r} ${r}z`;
  return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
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
    const interactive = view.shapes.some((shape) => shape.pick !== undefined);
    this.canvas = svg("svg", { role: interactive ? "group" : "img", "aria-label": view.label ?? title });
    this.clock = html("span", { class: "clock" });
    const heading = html("div", { class: "heading" }, html("b", {}, view.label ?? ""), this.clock);
    this.element = html("div", { class: "stage" }, this.canvas, heading);
    /** @type {WeakMap<EventTarget, import("./tracks.js").Shape>} */
    this.shapeOf = new WeakMap();
    this.items = view.shapes.map((shape) => {
      const node = svg(shape.kind === "text" ? "text" : "path", { class: shape.kind, display: "none" });
      if (shape.text) node.textContent = shape.text;
      if (shape.pick !== undefined) {
        node.classList.add("pick");
        node.setAttribute("role", "button");
        node.setAttribute("tabindex", "0");
        node.setAttribute("aria-label", shape.tip ?? "");
      }
      this.shapeOf.set(node, shape);
      this.canvas.append(node);
      return { shape, node, shown: false, lit: false, drawn: /** @type {?string | number} */ (null) };
    });
    this.labels = this.items.filter(({ shape }) => shape.kind === "text" && shape.end === undefined);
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
    const [left, top, across, down] = this.view.box;
    const heading = 14 * magnify;
    const tall = height - 2 * Math.min(MARGIN * magnify, height / 8) - heading;
    const margins = [MARGIN * magnify, MARGIN * magnify];
    const fit = () =>
      Math.max(0.01, Math.min((width - margins[0] - margins[1]) / (across || 1), tall / (down || 1), 3));
    for (const { shape } of this.labels) {
      const [x, , half] = this.extent(shape, fit(), magnify);
      margins[0] = Math.max(margins[0], left * fit() - x + half + 6);
      margins[1] = Math.max(margins[1], x + half + 6 - (left + across) * fit());
    }
    this.scale = fit() * camera.zoom;
    this.origin = [
      width * (0.5 + camera.x) + (margins[0] - margins[1]) / 2 - (left + across / 2) * this.scale,
      height * (0.5 + camera.y) + heading / 2 - (top + down / 2) * this.scale,
    ];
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
      const shown = isVisible(shape, this.cursor);
      if (shown !== item.shown) node.setAttribute("display", shown ? "inline" : "none");
      item.shown = shown;
      if (!shown) continue;
      const lit = isLit(shape.links, lights, hovered);
      if (lit !== item.lit) node.classList.toggle("lit", lit);
      item.lit = lit;
      const state = shape.move ? this.time : shape.grow ? sample(shape.grow, this.time) : 1;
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
    const x = (/** @type {number} */ i) => this.origin[0] + points[i] * this.scale;
    const y = (/** @type {number} */ i) => this.origin[1] + points[i + 1] * this.scale;
    const [dx, dy] = shape.offset ?? [0, 0];
    if (shape.kind === "text") {
      node.setAttribute("x", String(x(0) + dx * this.magnify));
      node.setAttribute("y", String(y(0) + dy * this.magnify));
      return;
    }
    let path = "";
    if (shape.kind === "dot") {
      const { marker, size } = this.theme.styles[shape.style];
      path = `M${x(0)} ${y(0)}${markerPath(marker, size * this.weight)}`;
    } else if (shape.kind === "band") {
      for (let i = 0; i < points.length; i += 3) {
        path += `M${x(i)} ${y(i)}${markerPath("circle", (points[i + 2] + grown) * this.scale)}`;
      }
    } else if (grown > 0) {
      for (let i = 0; i < points.length; i += 4) {
        const [across, down] = [x(i + 2) - x(i), y(i + 2) - y(i)];
        const aside = (dx * this.weight) / (Math.hypot(across, down) || 1);
        path += `M${x(i) - down * aside} ${y(i) + across * aside}l${across * grown} ${down * grown}`;
      }
    }
    node.setAttribute("d", path);
  }
}
