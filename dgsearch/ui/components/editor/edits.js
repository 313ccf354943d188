import { edgeBetween, edgesOf, joins, Refusal } from "./sketch.js";

/**
 * @typedef {import("./sketch.js").Sketch} Sketch
 * @typedef {import("./sketch.js").Selection} Selection
 */

/**
 * @param {number} number
 * @returns {string} A to Z, then AA and so on.
 */
function lettersOf(number) {
  return (number >= 26 ? lettersOf(Math.floor(number / 26) - 1) : "") + String.fromCharCode(65 + (number % 26));
}

/**
 * The first free name in the style of the first vertex: a number, a small letter or a capital.
 * @param {Sketch} sketch
 * @returns {string}
 */
function freeName({ vertices }) {
  const taken = new Set(vertices.map(({ name }) => name));
  const first = vertices[0]?.name ?? "A";
  for (let i = 0; ; i++) {
    const letters = /^[a-z]/.test(first) ? lettersOf(i).toLowerCase() : lettersOf(i);
    const name = /^\d+$/.test(first) ? String(i + 1) : letters;
    if (!taken.has(name)) return name;
  }
}

/**
 * The new vertex is the last.
 * @param {Sketch} sketch
 * @param {{x: number, y: number}} place
 * @returns {Sketch}
 */
export function addVertex(sketch, place) {
  return { ...sketch, vertices: [...sketch.vertices, { name: freeName(sketch), ...place, count: 1 }] };
}

/**
 * @param {Sketch} sketch
 * @param {number} v
 * @param {Partial<import("./sketch.js").Vertex>} fields
 * @returns {Sketch}
 */
export function changeVertex(sketch, v, fields) {
  return { ...sketch, vertices: sketch.vertices.with(v, { ...sketch.vertices[v], ...fields }) };
}

/**
 * @param {Sketch} sketch
 * @param {Selection} ends
 * @returns {Sketch}
 */
export function connect(sketch, [u, v]) {
  if (u === v) throw new Refusal("An edge needs two different vertices.");
  return edgeBetween(sketch, [u, v]) ? sketch : { ...sketch, edges: [...sketch.edges, { u, v }] };
}

/**
 * @param {Sketch} sketch
 * @param {Selection} ends
 * @param {Partial<import("./sketch.js").Edge>} fields
 * @returns {Sketch}
 */
export function changeEdge(sketch, ends, fields) {
  const edge = { ...edgeBetween(sketch, ends), ...fields };
  if (edge.costs && edge.alpha !== undefined) {
    throw new Refusal("An edge has its own α or a sequence of costs, not both. Clear the other first.");
  }
  const i = sketch.edges.findIndex((other) => joins(other, ends));
  return { ...sketch, edges: i < 0 ? [...sketch.edges, edge] : sketch.edges.with(i, edge) };
}

/**
 * Without one of its edges a sketch is no longer complete, so the others are listed.
 * @param {Sketch} sketch
 * @param {Selection} selection
 * @returns {Sketch}
 */
export function without(sketch, selection) {
  if (selection.length === 2) {
    return { ...sketch, complete: false, edges: edgesOf(sketch).filter((edge) => !joins(edge, selection)) };
  }
  const [gone] = selection;
  const shifted = (/** @type {number} */ v) => (v > gone ? v - 1 : v);
  const root = sketch.root === gone ? 0 : shifted(sketch.root);
  const terminal = sketch.terminal === gone ? null : shifted(sketch.terminal);
  const edges = sketch.edges.filter(({ u, v }) => u !== gone && v !== gone);
  return {
    ...withRoot({ ...sketch, terminal }, root),
    vertices: sketch.vertices.toSpliced(gone, 1),
    edges: edges.map((edge) => ({ ...edge, u: shifted(edge.u), v: shifted(edge.v) })),
  };
}

/**
 * @param {Sketch} sketch
 * @param {number} root
 * @returns {Sketch}
 */
export function withRoot(sketch, root) {
  return { ...sketch, root, terminal: sketch.terminal === root ? null : sketch.terminal };
}

/**
 * @param {Sketch} sketch
 * @param {number} v
 * @returns {Sketch}
 */
export function toggleTerminal(sketch, v) {
  if (v === sketch.root) throw new Refusal("The root cannot be the terminal. Choose another vertex.");
  return { ...sketch, terminal: v === sketch.terminal ? null : v };
}

/**
 * @param {Sketch} sketch
 * @returns {Sketch}
 */
export function withDrawnCosts(sketch) {
  if (sketch.edges.every((edge) => edge.weight === undefined)) return sketch;
  return { ...sketch, edges: sketch.edges.map(({ u, v, alpha, geometry }) => ({ u, v, alpha, geometry })) };
}
