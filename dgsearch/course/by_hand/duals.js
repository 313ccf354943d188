/**
 * Vertices and edges are numbers. An edge has its two ends and its cost, and its route has the corners of its line.
 * `unit` is the length on the page of a cost of 1, if the costs are distances.
 * @typedef {{members: number[], y: number}} Moat
 * @typedef {{moats: Moat[], bought: number[], deleted: number[]}} Work A moat comes after the moats inside it.
 * @typedef {{key: string, goal: "reach" | "exceed" | "ratio", target: number, hint: string, lesson: string,
 *   marked: number[]}} Challenge
 * @typedef {{noun: string, root?: number, names: string[], points: number[][], edges: number[][],
 *   routes: number[][][], pairs: number[][], unit?: number, isDense: boolean, optimum?: number, algorithm: Work, challenge?: Challenge}} Posed
 */

// Two sums that differ by less than this share are equal, apart from rounding errors.
const ROUNDING_SHARE = 1e-9;

/** @param {number[]} values */
export function sumOf(values) {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * @param {number} a
 * @param {number} b
 * @returns {boolean} Whether a ≥ b, apart from rounding errors.
 */
export function reaches(a, b) {
  return a >= b * (1 - ROUNDING_SHARE);
}

/** A feasible dual solution with the edges that were bought. Every move returns new `Duals`, which is all that undo needs. */
export class Duals {
  /**
   * @param {Posed} posed
   * @param {Work} [work]
   */
  constructor(posed, work = { moats: [], bought: [], deleted: [] }) {
    this.posed = posed;
    this.work = work;
    /** For each vertex, the members of its component. Deleting an edge does not split a component. */
    this.components = this.componentsOf(work.bought);
    this.paid = posed.edges.map((_, edge) => sumOf(this.moatsAcross(edge).map(({ y }) => y)));
    this.value = sumOf(work.moats.map(({ y }) => y));
    this.kept = work.bought.filter((edge) => !work.deleted.includes(edge));
    this.cost = sumOf(this.kept.map((edge) => posed.edges[edge][2]));
    this.active = [...new Set(this.components)].filter((members) => this.pairSeparatedBy(members));
  }

  /**
   * @param {number[]} edges
   * @returns {number[][]} For each vertex, the sorted vertices that these edges connect it to.
   */
  componentsOf(edges) {
    const components = this.posed.names.map((_, v) => [v]);
    for (const [u, v] of edges.map((edge) => this.posed.edges[edge])) {
      const merged = [...new Set([...components[u], ...components[v]])].sort((a, b) => a - b);
      for (const member of merged) components[member] = merged;
    }
    return components;
  }

  /** @param {number[]} members */
  pairSeparatedBy(members) {
    return this.posed.pairs.find(([u, v]) => members.includes(u) !== members.includes(v));
  }

  /**
   * @param {number} edge
   * @param {number[]} members
   */
  leaves(edge, members) {
    const [u, v] = this.posed.edges[edge];
    return members.includes(u) !== members.includes(v);
  }

  /** @param {number[]} members */
  cutOf(members) {
    return [...this.posed.edges.keys()].filter((edge) => this.leaves(edge, members));
  }

  /** @param {number} edge */
  moatsAcross(edge) {
    return this.work.moats.filter(({ members }) => this.leaves(edge, members));
  }

  /** @param {number} edge */
  unpaid(edge) {
    return this.isTight(edge) ? 0 : this.posed.edges[edge][2] - this.paid[edge];
  }

  /** @param {number} edge */
  isTight(edge) {
    return reaches(this.paid[edge], this.posed.edges[edge][2]);
  }

  /** @param {number} edge */
  canBuy(edge) {
    const [u, v] = this.posed.edges[edge];
    return this.active.length > 0 && this.isTight(edge) && this.components[u] !== this.components[v];
  }

  /** @param {number[]} members */
  widthOf(members) {
    return this.work.moats.find((moat) => String(moat.members) === String(members))?.y ?? 0;
  }

  /** @param {number[]} members Of an active component, whose moat can be no wider than this. */
  mostFor(members) {
    return this.widthOf(members) + Math.min(...this.cutOf(members).map((edge) => this.unpaid(edge)));
  }

  /**
   * @param {number} edge A kept edge.
   * @returns {number[] | undefined} A pair that would be apart without it.
   */
  pairNeeding(edge) {
    const components = this.componentsOf(this.kept.filter((other) => other !== edge));
    return this.posed.pairs.find(([u, v]) => components[u] !== components[v]);
  }

  /**
   * @param {number[]} members Of an active component.
   * @param {number} wanted Its moat gets as near to this width as the costs allow.
   */
  withWidth(members, wanted) {
    const y = Math.max(0, Math.min(wanted, this.mostFor(members)));
    if (y === this.widthOf(members)) return this;
    const isIt = (/** @type {Moat} */ moat) => String(moat.members) === String(members);
    const moats = this.work.moats.map((moat) => (isIt(moat) ? { members, y } : moat));
    return new Duals(this.posed, { ...this.work, moats: moats.some(isIt) ? moats : [...moats, { members, y }] });
  }

  /** @param {number} edge */
  withBought(edge) {
    return new Duals(this.posed, { ...this.work, bought: [...this.work.bought, edge] });
  }

  /** @param {number} edge A bought edge, which is deleted, or put back if it was deleted. */
  withToggled(edge) {
    const { deleted } = this.work;
    const toggled = deleted.includes(edge) ? deleted.filter((other) => other !== edge) : [...deleted, edge];
    return new Duals(this.posed, { ...this.work, deleted: toggled });
  }

  /** Whether every pair is joined, and every kept edge is needed. */
  get isFinished() {
    return !this.active.length && this.kept.every((edge) => this.pairNeeding(edge));
  }

  get meetsChallenge() {
    const { goal, target } = this.posed.challenge ?? {};
    if (goal === "ratio") return !this.active.length && reaches(target * this.value, this.cost);
    return goal === "reach" ? reaches(this.value, target) : goal === "exceed" && !reaches(target, this.value);
  }
}
