import { figure, filled, svg } from "../../viz/player/dom.js";
import { Rims, reachOf } from "./rims.js";
import { Words } from "./words.js";

/** @typedef {import("./duals.js").Duals} Duals */

const MOAT_HUES = 6;
// The room that the moats have around the graph, as a share of its longer side.
const MOAT_ROOM = 0.14;
// These are in pixels.
const [VERTEX_REACH, EDGE_REACH, LABEL_ROOM, EDGE_MARGIN] = [24, 14, 26, 22];
// A dense graph shows so many of the edges that are nearest to being tight.
const NEXT_EDGES = 3;

/**
 * @param {number[]} point
 * @param {number[][]} segment
 */
function distanceToSegment([x, y], [[ax, ay], [bx, by]]) {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
}

/**
 * @template T
 * @param {T[]} options
 * @param {(option: T) => number} score
 * @returns {T | undefined} The first option with the highest score.
 */
function bestOf(options, score) {
  const scores = options.map(score);
  return options[scores.indexOf(Math.max(...scores))];
}

/**
 * @param {Duals} duals
 * @returns {number[]} For each moat, the hue that was used longest ago inside it and beside it, and then anywhere.
 */
export function huesOf(duals) {
  const hues = [];
  for (const { members } of duals.work.moats) {
    const beside = new Set(duals.cutOf(members).flatMap((edge) => duals.posed.edges[edge].slice(0, 2)));
    const touches = (/** @type {number} */ i) =>
      duals.work.moats[i].members.some((v) => beside.has(v) || members.includes(v));
    const lastUse = (/** @type {number} */ hue) =>
      hues.findLastIndex((other, i) => other === hue && touches(i)) + hues.lastIndexOf(hue) / (hues.length + 1);
    hues.push(bestOf([...Array(MOAT_HUES).keys()], (hue) => -lastUse(hue)));
  }
  return hues;
}

/** The graph with its moats. The frame depends on the graph alone, so nothing moves under the student's hand. */
export class MoatPicture {
  /** @param {import("./duals.js").Posed} posed */
  constructor(posed) {
    this.posed = posed;
    this.drawn = svg("g", { "aria-hidden": "true" });
    /** These stay while the rest is drawn anew, so that they keep the focus and the touch. */
    this.handles = posed.names.map((_, v) => svg("circle", { class: "handle", r: VERTEX_REACH, "data-vertex": v }));
    this.element = svg("svg", { role: "group", "aria-label": "Graph" }, this.drawn, ...this.handles);
  }

  /** Fit the graph into the element. A wide graph is turned upright on a narrow screen. */
  fit() {
    const { width, height } = this.element.getBoundingClientRect();
    const sizes = [0, 1].map((axis) => Math.max(...this.posed.points.map((point) => point[axis])));
    const room = 2 * MOAT_ROOM * Math.max(1, ...sizes);
    const scaleFor = (/** @type {number[]} */ [across, down]) =>
      Math.min((width - 2 * EDGE_MARGIN) / (across + room), (height - 2 * EDGE_MARGIN) / (down + room));
    const turns = width < height && scaleFor(sizes.toReversed()) > 1.15 * scaleFor(sizes);
    const [across, down] = turns ? sizes.toReversed() : sizes;
    const scale = scaleFor([across, down]);
    this.size = [width, height];
    const pixelOf = (/** @type {number[]} */ point) => {
      const [x, y] = turns ? [point[1], down - point[0]] : point;
      return [width / 2 + scale * (x - across / 2), height / 2 + scale * (y - down / 2)];
    };
    this.points = this.posed.points.map(pixelOf);
    this.routes = this.posed.routes.map((route) => route.map(pixelOf));
    this.rims = new Rims({
      ...this.posed,
      points: this.points,
      routes: this.routes,
      unit: this.posed.unit && this.posed.unit * scale,
    });
    for (const [v, [cx, cy]] of this.points.entries()) filled(this.handles[v], { cx, cy }, []);
  }

  /**
   * @param {number[]} point
   * @param {number} edge
   */
  distance(point, edge) {
    const route = this.routes[edge];
    return Math.min(...route.slice(1).map((corner, i) => distanceToSegment(point, [route[i], corner])));
  }

  /**
   * @param {number} edge
   * @param {number} from
   * @param {number} to
   * @returns {number[][]} The corners of the edge's line between these two shares of its length.
   */
  stretch(edge, from, to) {
    const route = this.routes[edge];
    const marks = [0];
    for (const [i, [x, y]] of route.slice(1).entries())
      marks.push(marks[i] + Math.hypot(x - route[i][0], y - route[i][1]));
    const [start, end] = [Math.min(from, to), Math.max(from, to)].map((share) => share * marks.at(-1));
    const pointAt = (/** @type {number} */ length) => {
      const i = Math.max(
        0,
        marks.slice(0, -1).findLastIndex((mark) => mark <= length),
      );
      const share = (length - marks[i]) / (marks[i + 1] - marks[i] || 1);
      return route[i].map((value, axis) => value + share * (route[i + 1][axis] - value));
    };
    return [pointAt(start), ...route.filter((_, i) => start < marks[i] && marks[i] < end), pointAt(end)];
  }

  /**
   * @param {Duals} duals
   * @param {number[]} point
   * @returns {{vertex?: number, isOnVertex?: boolean, edge?: number}} What a press at this point can mean.
   */
  at(duals, point) {
    const vertices = [...this.points.keys()];
    const away = (/** @type {number} */ v) => distanceToSegment(point, [this.points[v], this.points[v]]);
    const nearest = bestOf(vertices, (v) => -away(v));
    if (away(nearest) <= VERTEX_REACH) return { vertex: nearest, isOnVertex: true };
    const depth = (/** @type {number} */ v) => {
      const angle = Math.atan2(point[1] - this.points[v][1], point[0] - this.points[v][0]);
      return this.rims.radius(v, angle, reachOf(duals.work.moats, v)) - away(v);
    };
    const inside = vertices.filter((v) => depth(v) >= -EDGE_REACH);
    const near = this.edges.filter((edge) => this.distance(point, edge) <= EDGE_REACH);
    return {
      vertex: bestOf(inside, depth),
      edge: bestOf(near, (edge) => -this.distance(point, edge)),
    };
  }

  /**
   * @param {Duals} duals
   * @param {?number} chosen The vertex whose component was grown last.
   */
  draw(duals, chosen) {
    const [hues, all] = [huesOf(duals), [...this.posed.edges.keys()]];
    const cut = chosen === null ? [] : duals.cutOf(duals.components[chosen]);
    const next = cut.sort((a, b) => duals.unpaid(a) - duals.unpaid(b)).slice(0, NEXT_EDGES);
    const matters = (/** @type {number} */ edge) =>
      duals.work.bought.includes(edge) || duals.canBuy(edge) || (duals.active.length && next.includes(edge));
    this.edges = this.posed.isDense ? all.filter(matters) : all;
    // In a dense graph, only the next edge has its cost and only the outermost moats have their widths.
    const priced = this.posed.isDense ? next.slice(0, duals.active.length && 1) : all;
    const isTagged = (/** @type {import("./duals.js").Moat} */ { members }) =>
      !this.posed.isDense || members.length === duals.components[members[0]].length;
    this.element.classList.toggle("is-dense", this.posed.isDense);
    /** The places that labels keep away from. */
    this.taken = [...this.points];
    const moats = duals.work.moats.map((_, i) => this.moat(duals.work.moats.slice(0, i + 1), hues[i]));
    const labels = [...this.points.map((_, v) => this.name(v)), ...priced.map((edge) => this.price(duals, edge))];
    this.drawn.replaceChildren(
      ...moats.toReversed().flat(),
      ...this.edges.flatMap((edge) => this.edge(duals, edge, hues)),
      ...this.points.flatMap((_, v) => this.vertex(duals, v)),
      ...labels,
      ...duals.work.moats.flatMap((moat, i) => (isTagged(moat) ? this.width(duals.work.moats, i, hues[i]) : [])),
    );
    const words = new Words(duals);
    for (const [v, members] of duals.components.entries()) {
      const most = duals.active.includes(members) ? duals.mostFor(members) : 0;
      const slider = { role: "slider", "aria-valuemin": 0, "aria-valuemax": most };
      const state = { "aria-valuenow": most && duals.widthOf(members), tabindex: v === members[0] ? 0 : -1 };
      filled(this.handles[v], { ...slider, ...state, "aria-label": `Moat around ${words.set(members)}` }, []);
    }
  }

  /**
   * @param {import("./duals.js").Moat[]} moats The last is drawn, around the others.
   * @param {number} hue
   * @returns {SVGElement[]} The fill hides the parts of the outlines that lie inside the union.
   */
  moat(moats, hue) {
    const { members, y } = moats.at(-1);
    const outlines = members.map((v) => this.rims.outline(v, reachOf(moats, v)));
    const d = outlines.map((points) => `M${points.map((p) => p.map((x) => x.toFixed(1))).join("L")}Z`).join("");
    return y ? ["rim", "water"].map((part) => svg("path", { d, class: `hand-${part} hue${hue}` })) : [];
  }

  /**
   * @param {Duals} duals
   * @param {number} edge
   * @param {number[]} hues
   * @returns {SVGElement[]} The edge, on a stripe for each moat that pays towards it.
   */
  edge(duals, edge, hues) {
    const [u, , cost] = this.posed.edges[edge];
    const line = (/** @type {string} */ kind, from = 0, to = 1) =>
      svg("path", { d: `M${this.stretch(edge, from, to).join("L")}`, class: `hand-${kind}` });
    const ends = [0, 1];
    const stripes = duals.work.moats.flatMap(({ members, y }, i) => {
      if (!y || !duals.leaves(edge, members)) return [];
      const [end, way] = members.includes(u) ? [0, 1] : [1, -1];
      ends[end] += (way * y) / cost;
      return [line(`stripe hue${hues[i]}`, ends[end] - (way * y) / cost, ends[end])];
    });
    const { bought, deleted } = duals.work;
    const kind = deleted.includes(edge) ? "deleted" : bought.includes(edge) ? "bought" : duals.canBuy(edge) && "tight";
    const marks = this.posed.challenge?.marked.includes(edge) ? [line("marked")] : [];
    return [...marks, ...stripes, line(`edge ${kind ? `is-${kind}` : ""}`)];
  }

  /**
   * @param {Duals} duals
   * @param {number} v
   */
  vertex(duals, v) {
    const [cx, cy] = this.points[v];
    const canGrow = duals.active.includes(duals.components[v]);
    const isTerminal = this.posed.pairs.some((pair) => pair.includes(v));
    const dot = svg("circle", { cx, cy, r: isTerminal ? 8 : 6, class: `hand-dot ${isTerminal ? "is-terminal" : ""}` });
    if (!canGrow || !isTerminal) return [dot];
    const arrows = [0, 90, 180, 270].map((turn) =>
      svg("path", {
        d: "M14-7l10 7-10 7z",
        class: "hand-arrow",
        transform: `translate(${cx} ${cy}) rotate(${turn + 45})`,
      }),
    );
    return [...arrows, dot];
  }

  /**
   * @param {number[][]} places In the order of preference.
   * @param {number[]} [edges] Those that the label must keep away from.
   * @returns {number[] | undefined} The place that is inside the frame and farthest from everything, up to a point.
   */
  freest(places, edges = this.edges) {
    const room = (/** @type {number[]} */ [x, y]) =>
      Math.min(
        LABEL_ROOM,
        ...[x, y, this.size[0] - x, this.size[1] - y].map((distance) => 1.5 * distance),
        ...this.taken.map(([a, b]) => Math.hypot(0.6 * (x - a), y - b)),
        ...edges.map((edge) => 1.3 * this.distance([x, y], edge)),
      );
    const place = bestOf(places, room);
    if (place) this.taken.push(place);
    return place;
  }

  /** @param {number} v */
  name(v) {
    const [x, y] = this.points[v];
    const ways = [6, 2, 4, 0, 5, 7, 3, 1].map((eighth) => (eighth * Math.PI) / 4);
    const [across, down] = this.posed.isDense
      ? [14 + 3.6 * this.posed.names[v].length, 18]
      : [22 + 5 * this.posed.names[v].length, 29];
    const [a, b] = this.freest(ways.map((angle) => [x + across * Math.cos(angle), y + down * Math.sin(angle)]));
    return svg("text", { x: a, y: b, class: "hand-name" }, this.posed.names[v]);
  }

  /**
   * @param {Duals} duals
   * @param {number} edge
   */
  price(duals, edge) {
    const [cost, paid] = [figure(this.posed.edges[edge][2]), figure(duals.paid[edge])];
    const isOpen = duals.paid[edge] && duals.active.length && !duals.work.bought.includes(edge);
    const text = isOpen ? `${paid} of ${cost}` : cost;
    const places = [0.5, 0.38, 0.62].flatMap((share) => {
      const [[x, y], [a, b]] = this.stretch(edge, share, share + 0.01);
      const across = Math.atan2(b - y, a - x) - Math.PI / 2;
      const away = 10 + 4 * text.length * Math.abs(Math.cos(across)) + 6 * Math.abs(Math.sin(across));
      return [away, -away].map((side) => [x + side * Math.cos(across), y + side * Math.sin(across)]);
    });
    const [x, y] = this.freest(
      places,
      this.edges.filter((other) => other !== edge),
    );
    return svg("text", { x, y, class: "hand-price" }, text);
  }

  /**
   * @param {import("./duals.js").Moat[]} moats
   * @param {number} i
   * @param {number} hue
   * @returns {SVGElement[]} The width of moat `i`, in its colour, where its band can be seen.
   */
  width(moats, i, hue) {
    const [{ members, y }, inner] = [moats[i], moats.slice(0, i)];
    if (!y) return [];
    const ways = Array.from({ length: 24 }, (_, step) => (step * Math.PI) / 12 + 0.8);
    const places = members
      .flatMap((v) => ways.map((angle) => this.rims.point(v, angle, reachOf(inner, v) + 0.6 * y)))
      .filter((place) => !this.points.some((_, v) => this.rims.covers(v, reachOf(inner, v), place)));
    const place = this.freest(places);
    if (!place) return [];
    const text = `y = ${figure(y)}`;
    const box = { x: place[0] - 3.7 * text.length, y: place[1] - 10, width: 7.4 * text.length, height: 20, rx: 6 };
    return [
      svg("rect", { ...box, class: `hand-tag hue${hue}` }),
      svg("text", { x: place[0], y: place[1], class: "hand-width" }, text),
    ];
  }
}
