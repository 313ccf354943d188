import { changeEdge, changeVertex } from "./edits.js";
import { costOf, edgeBetween, Refusal } from "./sketch.js";

/**
 * What can be typed about a vertex or an edge. The canvas, the bar below it and the tables all use these.
 * @typedef {import("./sketch.js").Sketch} Sketch
 * @typedef {import("./sketch.js").Selection} Selection
 * @typedef {{title: string, read: (sketch: Sketch, of: Selection) => string,
 *   write: (sketch: Sketch, of: Selection, text: string) => Sketch,
 *   isDrawn?: (sketch: Sketch, of: Selection) => boolean}} Entry
 */

const LONGEST_NAME = 200;

/**
 * A number in any spelling that a pasted table may have, or NaN.
 * A test compares this function with `formats/syntax/numerals.py`.
 * @param {string} typed
 * @returns {number}
 */
function parseNumber(typed) {
  const text = typed
    .replace(/(\d) ?([¼-¾⅐-⅞])/, "$1+$2")
    .normalize("NFKC")
    .replace("−", "-")
    .replaceAll("’", "'")
    .trim();
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Refusal(`${text} may mean ${text.replace(",", ".")} or ${text.replace(",", "")}. Type one of those.`);
  }
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  if (/^[-+]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?$/.test(text)) return Number(text.replace(/[,' ]/g, ""));
  if (/^[-+]?(\d*,\d+(e[-+]?\d+)?|[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?)$/i.test(text)) {
    return Number(text.replace(/[.' ]/g, "").replace(",", "."));
  }
  const [, units = 0, top, bottom] = /^(?:(\d+)\+(?=\d⁄))?([-+]?\d+) ?[/⁄] ?(0*[1-9]\d*)$/.exec(text) ?? [];
  return Number(units) + Number(top) / Number(bottom);
}

/**
 * @param {string} text
 * @param {string} what
 * @param {number} low
 * @param {number} high
 * @returns {number}
 */
function numberIn(text, what, low, high) {
  const value = parseNumber(text);
  if (Number.isNaN(value)) {
    throw new Refusal(`${what} must be a number such as 2.5 or 5/2, not “${text.slice(0, 30)}”.`);
  }
  if (value < low || value > high) throw new Refusal(`${what} must lie between ${low} and ${high}, not ${text}.`);
  return value;
}

/**
 * @param {number} value
 * @param {number} digits How many count. Those before the point always do.
 * @returns {string}
 */
function tidy(value, digits) {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/**
 * One cost, the costs of the first and later traversals, or nothing for the drawn distance.
 * @param {string} text
 * @returns {{weight?: number, costs?: number[]}}
 */
function parseCosts(text) {
  // `500 300` is two costs, but `1 200` cannot be, as costs never increase.
  const parts = text.replace(/ ?([/⁄]) ?|(?<=\d) (?=[¼-¾⅐-⅞])/g, "$1").split(/[,;]?\s+|;/);
  const isGrouped = /^[1-9]\d?(\s\d{3})+([.,]\d+)?$/.test(text);
  const costs = text ? (isGrouped ? [text] : parts).map((part) => numberIn(part, "A cost", 0, 1e100)) : [];
  if (costs.some((cost, i) => cost > costs[i - 1])) {
    throw new Refusal("The costs of later traversals must not increase. Write them as in 5 3 1.");
  }
  return { weight: costs[0], costs: costs.length > 1 ? costs : undefined };
}

/**
 * @param {"x" | "y"} axis
 * @returns {Entry}
 */
function coordinate(axis) {
  return {
    title: axis,
    read: (sketch, [v]) => tidy(sketch.vertices[v][axis], 4),
    write: (sketch, [v], text) => changeVertex(sketch, v, { [axis]: numberIn(text, axis, -1e99, 1e99) }),
  };
}

/** @type {Record<string, Entry>} */
export const ENTRIES = {
  name: {
    title: "Name",
    read: (sketch, [v]) => sketch.vertices[v].name,
    write(sketch, [v], text) {
      const name = text.toWellFormed();
      if (!name || name.length > LONGEST_NAME) throw new Refusal(`A name needs 1 to ${LONGEST_NAME} characters.`);
      if (sketch.vertices.some((other, i) => i !== v && other.name === name)) {
        throw new Refusal(`Another vertex is already called “${name}”.`);
      }
      return changeVertex(sketch, v, { name });
    },
  },
  x: coordinate("x"),
  y: coordinate("y"),
  count: {
    title: "Count",
    read: (sketch, [v]) => String(sketch.vertices[v].count),
    write(sketch, [v], text) {
      const count = numberIn(text, "A count", 0, 1e100);
      if (count && count < 1e-100) throw new Refusal(`A count must be 0, or at least 1e-100, not ${text}.`);
      return changeVertex(sketch, v, { count });
    },
  },
  cost: {
    title: "Cost",
    read(sketch, ends) {
      const edge = edgeBetween(sketch, ends);
      return edge.costs?.join(" ") ?? tidy(costOf(sketch, edge), edge.weight === undefined ? 4 : 8);
    },
    write: (sketch, ends, text) => changeEdge(sketch, ends, parseCosts(text)),
    isDrawn: (sketch, ends) => edgeBetween(sketch, ends).weight === undefined,
  },
  alpha: {
    title: "Own α",
    read: (sketch, ends) => String(edgeBetween(sketch, ends).alpha ?? ""),
    write: (sketch, ends, text) => changeEdge(sketch, ends, { alpha: text ? numberIn(text, "α", 0, 1) : undefined }),
  },
};
