import { Editor } from "./editor.js";
import { withRoot } from "./edits.js";
import { parseSketch, spellSketch } from "./sketch.js";
import { Store } from "./store.js";

/**
 * `revision` names the server's graph, and `heard` the last message from this tab that the server has dealt with.
 * @typedef {{sketch: string, revision: string, heard: ?string, root: ?string, terminal: ?string,
 *   limits: import("./store.js").Limits}} Data
 */

// A module outlives its page, so the history and the view are still there after a visit to another.
/** @type {?Editor} */
let editor = null;
const known = { revision: "", heard: /** @type {?string} */ (null), awaited: /** @type {?string} */ (null) };

/**
 * Mount the editor in a Streamlit page. Streamlit calls this again whenever the data change.
 * @param {{parentElement: ShadowRoot, data: Data}} component
 */
export default function mount({ parentElement, data }) {
  editor ??= new Editor(new Store(data.limits, publish));
  if (editor.element.parentNode !== parentElement) parentElement.append(editor.element);
  const restored = data.heard !== known.heard && Boolean(data.heard?.startsWith("restore"));
  known.heard = data.heard;
  if (restored || data.heard === known.awaited) known.awaited = null;
  // Until the server has heard the last edit, what it says is out of date.
  if (!known.awaited) follow(editor.store, data);
  if (restored) editor.store.past = [];
  editor.update();
}

/**
 * @param {Store} store
 * @param {Data} data
 */
function follow(store, { sketch: text, revision, root, terminal }) {
  const another = revision !== known.revision;
  const before = another ? parseSketch(text) : store.sketch;
  const [start, end] = [root, terminal].map((name) => before.vertices.findIndex((vertex) => vertex.name === name));
  const sketch = withRoot({ ...before, terminal: end < 0 ? null : end }, Math.max(0, start));
  known.revision = revision;
  if (another || sketch.root !== before.root || sketch.terminal !== before.terminal) store.receive(sketch, another);
}

/**
 * The tab's storage carries edits to the server, since it is still there after a page switch.
 * @param {import("./sketch.js").Sketch} sketch
 */
function publish(sketch) {
  known.revision = known.awaited = `edit-${Math.random()}`;
  const detail = { revision: known.revision, text: spellSketch(sketch) };
  if (!window.dispatchEvent(new CustomEvent("dgsearch-edit", { detail, cancelable: true }))) {
    editor.store.say("This browser cannot keep the graph over a reload. Download it with Share.", true);
  }
}
