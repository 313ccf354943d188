import { figure } from "../../viz/player/dom.js";
import { reaches } from "./duals.js";

/** The board's sentences about one state of the duals. */
export class Words {
  /** @param {import("./duals.js").Duals} duals */
  constructor(duals) {
    this.duals = duals;
    this.posed = duals.posed;
  }

  /** @param {number[]} members */
  set(members) {
    return `{${members.map((v) => this.posed.names[v]).join(", ")}}`;
  }

  /** @param {number} edge */
  edge(edge) {
    const [u, v] = this.posed.edges[edge];
    return `${this.posed.names[u]}–${this.posed.names[v]}`;
  }

  /** @param {number[]} pair */
  pair([u, v]) {
    return `${this.posed.names[u]} to ${this.posed.names[v]}`;
  }

  /** @param {number} edge */
  payment(edge) {
    const terms = this.duals.moatsAcross(edge).flatMap(({ y }) => (y ? [figure(y)] : []));
    return `${terms.length > 1 ? `${terms.join(" + ")} = ` : ""}${figure(this.duals.paid[edge])}`;
  }

  /** @param {number[]} members Of a component that has just been grown. */
  growth(members) {
    const { duals } = this;
    const [next] = duals.cutOf(members).sort((a, b) => duals.unpaid(a) - duals.unpaid(b));
    const [name, cost] = [this.edge(next), figure(this.posed.edges[next][2])];
    if (duals.isTight(next)) {
      return `The moat stops, because ${name} is tight: it costs ${cost}, and the moats pay ${this.payment(next)}. No edge may be paid more than it costs. If you buy ${name}, a new moat can grow around both its ends.`;
    }
    if (members.length > 1 && !duals.widthOf(members)) {
      return `The moats inside ${this.set(members)} are fixed, because you have bought its edges. Undo to change them, or drag outwards for a new moat.`;
    }
    const width = figure(duals.widthOf(members));
    return `The moat around ${this.set(members)} has width ${width}, and pays that towards each edge that leaves the set. ${name} has ${figure(duals.unpaid(next))} of its cost ${cost} unpaid.`;
  }

  /** @param {number[]} members Of a component that separates no pair. */
  refusal(members) {
    const holdsAPair = this.posed.pairs.some(([u]) => members.includes(u));
    const reason = holdsAPair ? "each pair is wholly inside or wholly outside it" : "it holds no terminal";
    return `${this.set(members)} cannot grow, because it separates no pair: ${reason}. No pair demands an edge that leaves this set, so the linear program has no constraint and no moat for it.`;
  }

  /** @param {number} edge An edge that cannot be bought or deleted now. */
  obstacle(edge) {
    const { duals } = this;
    const [name, [u, v, cost]] = [this.edge(edge), this.posed.edges[edge]];
    if (duals.work.bought.includes(edge)) {
      if (duals.active.length) return `You have bought ${name}. You can delete edges once every pair is joined.`;
      return `${name} must stay, because it is needed to join ${this.pair(duals.pairNeeding(edge))}.`;
    }
    if (duals.components[u] === duals.components[v]) return `${name} would close a cycle, so it is of no use.`;
    if (!duals.active.length) return `Every pair is joined already, so ${name} is not needed.`;
    return `${name} costs ${figure(cost)}, and the moats pay only ${this.payment(edge)}. Only a tight edge can be bought.`;
  }

  /** @returns {string} What the student can do next. */
  advice() {
    const { active, cost, value, work } = this.duals;
    const { noun, pairs, names } = this.posed;
    if (!pairs.length) return "There is nothing to join yet.";
    if (active.length && !work.bought.length && !value) {
      const first = names[pairs[0][this.posed.root === undefined ? 0 : 1]];
      return `Join ${pairs.map((pair) => this.pair(pair)).join(", ")}. Press on ${first} and drag outwards to grow its moat.`;
    }
    if (active.length) {
      const canBuy = this.posed.edges.some((_, edge) => this.duals.canBuy(edge));
      const free = active.filter((members) => !this.duals.cutOf(members).some((edge) => this.duals.isTight(edge)));
      if (!free.length) return "A tight edge, which is dashed, stops each moat. Buy a tight edge to go on.";
      const sets = free.map((members) => this.set(members)).join(" or ");
      return `${canBuy ? "Buy a tight edge, which is dashed, or drag" : "Drag"} to grow a moat around ${sets}.`;
    }
    if (!this.duals.isFinished) {
      return "Every pair is joined. Now click each bought edge that no pair needs, to delete it.";
    }
    if (this.posed.challenge) {
      return `Your ${noun} costs ${figure(cost)}, which is ${figure(cost / value)} times your dual value. That does not meet the challenge yet. Undo some moves or start again, or ask for the hint.`;
    }
    if (reaches(value, cost)) {
      return `Your ${noun} costs ${figure(cost)}, which equals your dual value. That proves that no ${noun} is cheaper.`;
    }
    return `Your ${noun} costs ${figure(cost)}, which is ${figure(cost / value)} times your dual value. Without knowing the optimum, you have proved that it lies between ${figure(value)} and ${figure(cost)}.`;
  }

  /** @returns {string} What the algorithm has done. */
  algorithm() {
    const growing = this.posed.root === undefined ? "separate a pair" : "hold a terminal but not the root";
    return `The algorithm grows all components that ${growing} at one speed. It buys each tight edge between two components, and deletes needless edges at the end. Press the button again for your own moats.`;
  }

  /** @returns {string} Why the dual value is a lower bound. */
  proof() {
    return `Each moat's set separates a pair, so every solution has an edge that leaves the set. An edge costs at least the widths of all the sets that it leaves. Adding over a solution's edges counts each width at least once, so every solution costs at least ${figure(this.duals.value)}.`;
  }
}
