import { Editor } from "./editor.js";
import { withRoot } from "./edits.js";
import { parseSketch, spellSketch } from "./sketch.js";
import { Store } from "./store.js";

/**
 * `entry` is the graph's id in the visitor's list, and `edit` names the last edit that the server has dealt with.
 * @typedef {{sketch: string, entry: string, edit: ?string, root: ?string, terminal: ?string,
 *   limits: import("./store.js").Limits}} Data
 */

// A module outlives its page, so the history and the view are still there after a visit to another.
/** @type {?Editor} */
let editor = null;
/** The sketch as the server has it, or will have it once it has heard the `awaited` edit. */
const known = { text: "", awaited: /** @type {?string} */ (null) };

/**
 * Mount the editor in a Streamlit page. Streamlit calls this again whenever the data change.
 * @param {{parentElement: ShadowRoot, data: Data}} component
 */
export default function mount({ parentElement, data }) {
  editor ??= new Editor(new Store(data.limits, publish));
  if (editor.element.parentNode !== parentElement) parentElement.append(editor.element);
  if (data.edit === known.awaited) known.awaited = null;
  // Until the server has heard the last edit, what it says is out of date.
  if (!known.awaited) follow(editor.store, data);
  editor.update();
}

/**
 * @param {Store} store
 * @param {Data} data
 */
function follow(store, { sketch: text, entry, root, terminal }) {
  if (entry !== store.origin) store.open(entry);
  const changed = text !== known.text || !store.sketch;
  const before = changed ? parseSketch(text) : store.sketch;
  const [start, end] = [root, terminal].map((name) => before.vertices.findIndex((vertex) => vertex.name === name));
  const sketch = withRoot({ ...before, terminal: end < 0 ? null : end }, Math.max(0, start));
  known.text = text;
  if (changed || sketch.root !== before.root || sketch.terminal !== before.terminal) store.receive(sketch, changed);
}

/**
 * The browser's storage carries edits to the server, since it is still there after a page switch.
 * @param {import("./sketch.js").Sketch} sketch
 */
function publish(sketch) {
  const entry = editor.store.origin;
  [known.text, known.awaited] = [spellSketch(sketch), `${entry}/${Math.random()}`];
  window.dispatchEvent(new CustomEvent("dgsearch-edit", { detail: { entry, text: known.text, edit: known.awaited } }));
}
