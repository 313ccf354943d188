/**
 * The graph being edited. No function changes a sketch: each returns a new one, which is all that undo needs.
 * An edge without a `weight` costs its drawn length. In a `complete` sketch, so does each pair that is not listed.
 * @typedef {{name: string, x: number, y: number, count: number, formerCount?: number, lat?: number, lon?: number}} Vertex
 * @typedef {{u: number, v: number, weight?: number, alpha?: number, costs?: number[], geometry?: number[][]}} Edge
 * @typedef {{about: object, vertices: Vertex[], edges: Edge[], root: number, terminal: ?number,
 *   complete: boolean}} Sketch
 * @typedef {number[]} Selection Nothing, one vertex, or the two ends of an edge.
 */

/** An edit that cannot be made. Its message is for the user. */
export class Refusal extends Error {}

/**
 * @param {string} text A graph in the saved format.
 * @returns {Sketch}
 */
export function parseSketch(text) {
  const { graph, nodes, edges } = JSON.parse(text);
  const { root, terminal, complete, former_counts, ...about } = graph;
  const former = new Map(Object.entries(former_counts ?? {}));
  const index = new Map(nodes.map((node, i) => [node.id, i]));
  return {
    about,
    vertices: nodes.map(({ id, pos: [x, y], count, lat, lon }) => {
      return { name: id, x, y, count: count ?? 1, formerCount: former.get(id), lat, lon };
    }),
    edges: edges.map(({ source, target, weight, alpha, costs, geometry }) => {
      return { u: index.get(source), v: index.get(target), weight, alpha, costs, geometry };
    }),
    root: index.get(root) ?? 0,
    terminal: index.get(terminal) ?? null,
    complete: Boolean(complete),
  };
}

/**
 * The saved format. Drawn costs are left out, so that they are exactly the distances that Python computes.
 * @param {Sketch} sketch
 * @returns {string}
 */
export function spellSketch({ about, vertices, edges, root, terminal, complete }) {
  const nameOf = (/** @type {?number} */ v) => vertices[v]?.name;
  const former_counts = Object.fromEntries(vertices.map(({ name, formerCount }) => [name, formerCount]));
  return JSON.stringify({
    format: "dgsearch-graph",
    version: 1,
    graph: { ...about, root: nameOf(root), terminal: nameOf(terminal), complete, former_counts },
    nodes: vertices.map(({ name, x, y, count, lat, lon }) => {
      return { id: name, pos: [x, y], count: count === 1 ? undefined : count, lat, lon };
    }),
    edges: edges.map(({ u, v, ...cost }) => {
      return { source: nameOf(u), target: nameOf(v), ...cost, drawn: cost.weight === undefined || undefined };
    }),
  });
}

/**
 * @param {Edge} edge
 * @param {Selection} ends
 * @returns {boolean}
 */
export function joins(edge, [u, v]) {
  return (edge.u === u && edge.v === v) || (edge.u === v && edge.v === u);
}

/**
 * @param {Sketch} sketch
 * @param {Selection} ends
 * @returns {Edge | undefined}
 */
export function edgeBetween(sketch, ends) {
  return sketch.edges.find((edge) => joins(edge, ends)) ?? (sketch.complete ? { u: ends[0], v: ends[1] } : undefined);
}

/**
 * Every edge, or those at the vertices `among`, the implied ones included.
 * @param {Sketch} sketch
 * @param {number[]} [among]
 * @returns {Edge[]}
 */
export function edgesOf({ vertices, edges, complete }, among) {
  if (!complete) return among ? edges.filter(({ u, v }) => among.includes(u) || among.includes(v)) : edges;
  const key = (/** @type {number} */ u, /** @type {number} */ v) => Math.min(u, v) * vertices.length + Math.max(u, v);
  const listed = new Map(edges.map((edge) => [key(edge.u, edge.v), edge]));
  const result = [];
  for (const u of among ?? vertices.keys()) {
    for (let v = among ? 0 : u + 1; v < vertices.length; v++) {
      if (v !== u) result.push(listed.get(key(u, v)) ?? { u, v });
    }
  }
  return result;
}

/**
 * @param {Sketch} sketch
 * @returns {number}
 */
export function edgeCount({ vertices, edges, complete }) {
  return complete ? (vertices.length * Math.max(0, vertices.length - 1)) / 2 : edges.length;
}

/**
 * @param {Sketch} sketch
 * @param {Edge} edge
 * @returns {number}
 */
export function costOf({ vertices }, { u, v, weight }) {
  return weight ?? Math.hypot(vertices[u].x - vertices[v].x, vertices[u].y - vertices[v].y);
}

/**
 * @param {Sketch} sketch
 * @param {Selection} selection
 * @returns {string}
 */
export function titleOf({ vertices }, selection) {
  return selection.map((v) => vertices[v].name).join("–");
}

/**
 * The vertices that cannot be reached from the root.
 * @param {Sketch} sketch
 * @returns {Vertex[]}
 */
export function unreached({ vertices, edges, root, complete }) {
  if (complete || !vertices.length) return [];
  const neighbours = vertices.map(() => []);
  for (const { u, v } of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const reached = new Set([root]);
  for (const u of reached) for (const v of neighbours[u]) reached.add(v);
  return vertices.filter((_, v) => !reached.has(v));
}
