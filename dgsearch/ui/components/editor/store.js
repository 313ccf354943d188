import { without } from "./edits.js";
import { Refusal, titleOf } from "./sketch.js";

/**
 * `origin` is the id of the graph. The view is fitted only when another graph is opened.
 * @typedef {import("./sketch.js").Sketch} Sketch
 * @typedef {import("./sketch.js").Selection} Selection
 * @typedef {{sketch: Sketch, selection: Selection, origin: string}} State
 * @typedef {{vertices: number, edges: number, complete: number}} Limits
 */

const UNDO_STEPS = 200;

/** The sketch with its history, the selection, and the last message. */
export class Store {
  /**
   * @param {Limits} limits
   * @param {(sketch: Sketch) => void} publish Hears of every change that the user makes.
   */
  constructor(limits, publish) {
    this.limits = limits;
    this.publish = publish;
    /** @type {State[]} */
    this.past = [];
    /** @type {State[]} */
    this.future = [];
    /** @type {?Sketch} */
    this.sketch = null;
    /** @type {Selection} */
    this.selection = [];
    this.origin = "";
    /** @type {Map<string, State[]>} The steps that can be undone, for each graph that is not open. */
    this.histories = new Map();
    this.message = { text: "", error: false };
    this.changed = () => {};
  }

  /** @returns {State} */
  get state() {
    return { sketch: this.sketch, selection: this.selection, origin: this.origin };
  }

  /**
   * Turn to another graph, whose sketch must be received next. Each graph has its own history, so that undoing never
   * writes one graph over another.
   * @param {string} origin
   */
  open(origin) {
    this.histories.set(this.origin, this.past);
    Object.assign(this, { origin, sketch: null, past: this.histories.get(origin) ?? [] });
  }

  /**
   * Take a sketch from outside. That too can be undone.
   * @param {Sketch} sketch
   * @param {boolean} changed Whether more than its root and terminal have changed.
   */
  receive(sketch, changed) {
    this.advance({ sketch, selection: changed ? [] : this.selection, origin: this.origin });
    this.say("");
  }

  /**
   * Make an edit, or say why not.
   * @param {(sketch: Sketch) => Sketch} change
   * @param {Selection} [selection] What is selected afterwards.
   * @returns {boolean}
   */
  edit(change, selection = this.selection) {
    let sketch;
    try {
      sketch = this.withinLimits(change(this.sketch));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.say(error.message, true);
      return false;
    }
    const isNew = sketch !== this.sketch;
    if (isNew) this.advance({ sketch, selection, origin: this.origin });
    this.select(selection);
    if (isNew) this.publish(sketch);
    return true;
  }

  /** @param {Selection} selection */
  remove(selection) {
    if (!selection.length) return;
    const { sketch } = this;
    if (!this.edit((now) => without(now, selection), []) || this.message.error) return;
    const switched = sketch.complete && !this.sketch.complete ? " The other pairs stay joined." : "";
    this.say(`Deleted ${titleOf(sketch, selection)}.${switched}`);
  }

  /** @param {Selection} selection */
  select(selection) {
    this.selection = selection;
    this.say("");
  }

  /**
   * @param {string} text
   * @param {boolean} [error]
   */
  say(text, error = false) {
    this.message = { text, error };
    this.changed();
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  travel(from, to) {
    if (!from.length) return;
    to.push(this.state);
    Object.assign(this, from.pop());
    this.say("");
    this.publish(this.sketch);
  }

  /** @param {State} state */
  advance(state) {
    if (this.sketch) this.past = [...this.past.slice(1 - UNDO_STEPS), this.state];
    this.future = [];
    Object.assign(this, state);
  }

  /**
   * @param {Sketch} sketch
   * @returns {Sketch}
   */
  withinLimits(sketch) {
    const sizes = [
      [sketch.vertices.length, this.limits.vertices, "vertices"],
      [sketch.edges.length, this.limits.edges, "single edges"],
      [sketch.complete ? sketch.vertices.length : 0, this.limits.complete, "vertices with all pairs joined"],
    ];
    for (const [size, most, what] of sizes) {
      if (size > most) throw new Refusal(`The editor takes up to ${most.toLocaleString("en-US")} ${what}.`);
    }
    return sketch;
  }
}
