import { sumOf } from "./duals.js";

const TURN = 2 * Math.PI;
const RIM_POINTS = 72;
// An outline bulges towards an edge over at most this angle on either side.
const WIDEST_BULGE = 0.9;

/**
 * Where the moats end on the page. A moat is the union of one shape around each of its vertices. That shape crosses each
 * edge at the vertex where the edge is paid up to, and so it is a disc if the costs are distances.
 */
export class Rims {
  /** @param {import("./duals.js").Posed} posed */
  constructor({ points, edges, routes, unit }) {
    this.points = points;
    this.unit = unit;
    /** Away from its edges, the shape around a vertex stays within this distance, so that it covers no other vertex. */
    this.limits = points.map(([x, y]) => 0.8 * Math.min(...points.map(([a, b]) => Math.hypot(x - a, y - b) || 999)));
    /** For each vertex, its edges in the order of their directions. */
    this.spokes = points.map(([x, y], v) =>
      edges
        .flatMap(([a, b, cost], edge) => {
          if (!cost || (a !== v && b !== v)) return [];
          const [towardsX, towardsY] = routes[edge].at(a === v ? 1 : -2);
          const length = Math.max(1, Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]));
          return [{ angle: (Math.atan2(towardsY - y, towardsX - x) + TURN) % TURN, cost, scale: length / cost }];
        })
        .sort((first, second) => first.angle - second.angle),
    );
  }

  /**
   * @param {number} v
   * @param {number} angle
   * @param {number} reach The sum of the widths of the moats around `v`.
   * @returns {number} The distance of the rim from `v` in this direction.
   */
  radius(v, angle, reach) {
    const spokes = this.spokes[v];
    if (this.unit || !spokes.length) return reach * (this.unit ?? 1);
    const least = this.limits[v] * Math.tanh((reach * Math.min(...spokes.map(({ scale }) => scale))) / this.limits[v]);
    const next = Math.max(
      0,
      spokes.findIndex((spoke) => spoke.angle > (angle + TURN) % TURN),
    );
    const [before, after] = [spokes.at(next - 1), spokes[next]];
    const width = Math.min(WIDEST_BULGE, (after.angle - before.angle + TURN) % TURN || TURN);
    const bulge = (/** @type {typeof before} */ { cost, scale }, /** @type {number} */ away) => {
      const share = Math.cos((Math.PI / 2) * Math.min(1, ((away + 2 * TURN) % TURN) / width)) ** 2;
      return share * Math.max(0, Math.min(reach, cost) * scale - least);
    };
    return least + bulge(before, angle - before.angle) + bulge(after, after.angle - angle);
  }

  /**
   * @param {number} v
   * @param {number} angle
   * @param {number} reach
   * @returns {number[]}
   */
  point(v, angle, reach) {
    const radius = this.radius(v, angle, reach);
    return [this.points[v][0] + radius * Math.cos(angle), this.points[v][1] + radius * Math.sin(angle)];
  }

  /**
   * @param {number} v
   * @param {number} reach
   * @returns {number[][]}
   */
  outline(v, reach) {
    const angles = Array.from({ length: RIM_POINTS }, (_, i) => (TURN * i) / RIM_POINTS);
    const all = [...angles, ...this.spokes[v].map(({ angle }) => angle)].sort((a, b) => a - b);
    return all.map((angle) => this.point(v, angle, reach));
  }

  /**
   * @param {number} v
   * @param {number[]} point
   * @returns {number} The reach that takes the rim around `v` to the point. It is exact for a disc and along an edge.
   */
  reachAt(v, [x, y]) {
    const [dx, dy] = [x - this.points[v][0], y - this.points[v][1]];
    const small = Math.min(1, ...this.spokes[v].map(({ cost }) => cost)) / 100;
    return (small * Math.hypot(dx, dy)) / this.radius(v, Math.atan2(dy, dx), small);
  }

  /**
   * @param {number} v
   * @param {number} reach
   * @param {number[]} point
   */
  covers(v, reach, [x, y]) {
    const [dx, dy] = [x - this.points[v][0], y - this.points[v][1]];
    return Math.hypot(dx, dy) < this.radius(v, Math.atan2(dy, dx), reach);
  }
}

/**
 * @param {import("./duals.js").Moat[]} moats
 * @param {number} v
 * @returns {number} The sum of the widths of those moats that lie around `v`.
 */
export function reachOf(moats, v) {
  return sumOf(moats.filter(({ members }) => members.includes(v)).map(({ y }) => y));
}
