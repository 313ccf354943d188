import { changeVertex, connect, toggleTerminal, withRoot } from "./edits.js";
import { least } from "./picture.js";
import { edgesOf, joins, titleOf } from "./sketch.js";

/** @typedef {import("./editor.js").Editor} Editor */

export const SHORTCUTS = [
  ["N", "New vertex"],
  ["Arrows", "Select the next vertex that way"],
  ["Shift + arrows", "Move the vertex"],
  ["C, arrows, Enter", "Connect it to another"],
  ["E", "Select its edges in turn"],
  ["Enter", "Type the name or the cost"],
  ["R, T", "Make it the root, or the terminal"],
  ["Delete", "Delete the selection"],
  ["Ctrl + Z, Ctrl + Y", "Undo, redo"],
  ["+, −, F", "Zoom in, zoom out, fit"],
];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NUDGE = 12;

/**
 * Undo and redo work wherever nothing is being typed, and the other keys on its canvas.
 * @param {Editor} editor
 */
export function followShortcuts(editor) {
  editor.element.addEventListener("keydown", (event) => {
    // Streamlit cannot see that the focus is in a field of ours, and would take letters for its own shortcuts.
    event.stopPropagation();
    const act = event.ctrlKey || event.metaKey ? historyAction(editor, event) : canvasAction(editor, event);
    perform(act, event);
  });
  document.addEventListener("keydown", (event) => {
    const free = editor.element.isConnected && !event.target.closest?.("input, textarea, [role=dialog]");
    if (free && (event.ctrlKey || event.metaKey)) perform(historyAction(editor, event), event);
  });
}

/**
 * @param {(() => void) | undefined} act
 * @param {KeyboardEvent} event
 */
function perform(act, event) {
  if (!act) return;
  event.preventDefault();
  act();
}

/**
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function historyAction({ store }, event) {
  if (event.target.dataset.typed) return undefined;
  const actions = { z: () => (event.shiftKey ? store.redo() : store.undo()), y: () => store.redo() };
  return actions[event.key.toLowerCase()];
}

/**
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function canvasAction(editor, event) {
  const { store, picture, inPlace } = editor;
  const { selection } = store;
  if (event.target !== picture.element || event.altKey) return undefined;
  if (event.key in ARROWS) return () => (event.shiftKey ? nudge : step)(editor, ARROWS[event.key]);
  if (selection.length === 2 && /^[-\d.]$/.test(event.key)) return () => inPlace.open(event.key);
  const [v] = selection;
  const always = {
    n: () => editor.addVertexAt(picture.freePixel(v)),
    f: () => editor.fit(),
    "+": () => editor.zoom(1.4),
    "=": () => editor.zoom(1.4),
    "-": () => editor.zoom(1 / 1.4),
    escape: () => {
      editor.connecting = null;
      store.select([]);
    },
  };
  const onSelection = {
    enter: () => (editor.connecting === null ? inPlace.open() : link(editor)),
    c: () => link(editor),
    e: () => nextEdge(editor),
    delete: () => store.remove(selection),
    backspace: () => store.remove(selection),
  };
  const onVertex = {
    r: () => store.edit((sketch) => withRoot(sketch, v)),
    t: () => store.edit((sketch) => toggleTerminal(sketch, v)),
  };
  return { ...always, ...(selection.length && onSelection), ...(selection.length === 1 && onVertex) }[
    event.key.toLowerCase()
  ];
}

/**
 * Select the nearest vertex in a direction, where straying from that direction counts double.
 * @param {Editor} editor
 * @param {number[]} way
 */
function step({ store, picture }, [dx, dy]) {
  const { pixels } = picture;
  if (!pixels.length) return;
  const from = store.selection.at(-1);
  const remoteness = (/** @type {number} */ v) => {
    const [x, y] = [pixels[v][0] - pixels[from][0], pixels[v][1] - pixels[from][1]];
    return x * dx + y * dy > 0 ? x * dx + y * dy + 2 * Math.abs(x * dy - y * dx) : Infinity;
  };
  store.select([from === undefined ? store.sketch.root : (least(pixels.keys(), remoteness) ?? from)]);
}

/**
 * @param {Editor} editor
 * @param {number[]} way
 */
function nudge({ store, picture, viewport }, [dx, dy]) {
  if (store.selection.length !== 1) return;
  const [v] = store.selection;
  const { x, y } = viewport.placeOf([picture.pixels[v][0] + NUDGE * dx, picture.pixels[v][1] + NUDGE * dy]);
  store.edit((sketch) => changeVertex(sketch, v, dx ? { x } : { y }));
}

/**
 * Start an edge at the selected vertex, or end it there.
 * @param {Editor} editor
 */
function link(editor) {
  const { store, connecting } = editor;
  const v = store.selection.at(-1);
  editor.connecting = connecting === null ? v : null;
  if (connecting !== null) store.edit((sketch) => connect(sketch, [connecting, v]), [connecting, v]);
  else store.say(`Choose the other end for ${titleOf(store.sketch, [v])} with the arrow keys, then press Enter.`);
}

/** @param {Editor} editor */
function nextEdge({ store }) {
  const [v] = store.selection;
  const edges = edgesOf(store.sketch, [v]);
  const edge = edges[(edges.findIndex((other) => joins(other, store.selection)) + 1) % edges.length];
  if (edge) store.select([v, edge.u + edge.v - v]);
}
