import { send } from "../events/server.js";
import { Board } from "./board.js";
import { Editing } from "./editing.js";
import { Following } from "./following.js";

/**
 * @typedef {import("./following.js").Page & {view: import("../../../viz/player/player.js").ViewState, underlined: string[], awaitsPaint: boolean, graph: string, canUndo: boolean}} Data
 */

/**
 * Mount the player in a Streamlit page. Streamlit calls this again on every rerun, and the player stays as it is
 * unless its scene has changed. `Player` and `THEME` are joined on in front of this file.
 * @param {{parentElement: ShadowRoot & {mounted?: object}, data: Data}} component
 * @returns {() => void}
 */
export default function mount(component) {
  const { parentElement, data } = component;
  parentElement.mounted ??= create(parentElement);
  const mounted = parentElement.mounted;
  mounted.component = component;
  mounted.player.underlined = data.underlined;
  mounted.editing.undo.hidden = !data.canUndo;
  mounted.following.load(data);
  // A task that is queued just before a frame runs once that frame is painted.
  if (data.awaitsPaint) requestAnimationFrame(() => setTimeout(mounted.painted));
  return () => {
    mounted.player.destroy();
    parentElement.mounted = undefined;
  };
}

/**
 * @param {ShadowRoot} parent
 * @returns {object}
 */
function create(parent) {
  const tell = (/** @type {string} */ name) => (/** @type {unknown} */ value) =>
    send(mounted.component.data.stamp, name, value);
  const hooks = { pick: tell("pick"), save: tell("save"), projected: () => mounted.editing.projected() };
  const mounted = { player: new Player(THEME, hooks), scenes: 0 };
  const { player } = mounted;
  const board = new Board(player);
  const show = (/** @type {import("./following.js").Frame} */ frame, /** @type {boolean} */ isHeld) => {
    const boardData = frame.board && { ...frame.board, graph: mounted.component.data.graph };
    const isDragged = Boolean(mounted.editing.held?.hasMoved) || (isHeld && mounted.following.movesVertices);
    if (mounted.scene === frame.scene && mounted.wasDragged === isDragged) {
      board.data = boardData;
      if (!isHeld && !isDragged) player.letGo();
      return;
    }
    Object.assign(mounted, { scene: frame.scene, wasDragged: isDragged });
    const scene = JSON.parse(frame.scene);
    player.load(scene, isHeld || isDragged, board.load(scene, boardData, isDragged));
    mounted.editing.update();
    player.element.dataset.scenes = String(++mounted.scenes);
    if (mounted.scenes === 1) player.restore(mounted.component.data.view);
    else player.quiz.carryOn();
  };
  mounted.following = new Following(show, player.listeners.signal);
  mounted.editing = new Editing(board, mounted.following, tell("edit"));
  player.body.after(mounted.following.element);
  mounted.painted = () => mounted.component.data.awaitsPaint && tell("painted")(null);
  // Before the page's styles have arrived, the player has neither its place nor its height.
  player.element.style.opacity = "var(--laid-out, 0)";
  window.addEventListener("dgsearch-view", ({ detail }) => player.describe(detail), {
    signal: player.listeners.signal,
  });
  parent.append(player.element);
  return mounted;
}
