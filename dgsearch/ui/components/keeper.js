/**
 * Keep a visit in the tab's session storage, and carry the editor's edits to the server. See `ui/keeper.py`.
 * @typedef {{revision: string, text?: string, packed?: string, name?: string, cost?: ?string}} Graph
 * @typedef {{visit: string, heard: ?string, revision: ?string, state: object}} Visit
 */

const PATIENCE = 300; // milliseconds

/** @type {{view: ?{visit: string, state: object, address: string, edited?: boolean}, graph: ?Graph}} */
const kept = { view: recall("view"), graph: recall("graph") };
/** @type {{visit: ?Visit, graph: ?Graph, send: (message: object) => void}} What the server said last. */
const server = { visit: null, graph: null, send: () => {} };
/** @type {?string} The message that the server has yet to hear. */
let awaited = null;
let visitId = "";
let unsent = 0;

// Without this, the page's example would flash up before the graph that was kept.
const curtain = document.createElement("style");
curtain.textContent = `[data-testid="stMain"] { animation: dgsearch-restoring 3s step-end; }
  @keyframes dgsearch-restoring { from { visibility: hidden; } }`;

window.addEventListener("dgsearch-edit", (event) => {
  const graph = event.detail;
  if (!keep("graph", graph)) event.preventDefault();
  keep("view", { ...kept.view, edited: true });
  tell({ id: graph.revision, edit: graph });
});

// Streamlit sends a value on a timer, for the page that is open then. That would cancel a switch made in between.
document.addEventListener(
  "click",
  (event) => {
    const link = unsent && event.target.closest?.("a");
    if (!link) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => link.click());
  },
  { capture: true },
);

/** @param {{data: Visit | Graph, setStateValue: Function}} component */
export default function mount({ data, setStateValue }) {
  if ("visit" in data) Object.assign(server, { visit: data, send: (message) => setStateValue("message", message) });
  else server.graph = data;
  if (!server.visit) return;
  if (server.visit.visit !== visitId) restore();
  if (awaited === server.visit.heard) {
    awaited = null;
    curtain.remove();
  }
  if (!awaited) record();
}

/** A new visit goes on where the last one ended. An address that was opened on purpose only gets the graph on offer. */
function restore() {
  const [navigation] = performance.getEntriesByType("navigation");
  const returned = navigation?.type !== "navigate" && [kept.view?.address, ""].includes(location.search);
  const view = visitId || returned ? kept.view : null;
  visitId = server.visit.visit;
  if (!view && (!kept.graph || server.visit.revision)) return;
  if (view) document.head.append(curtain);
  tell({ id: `restore-${Math.random()}`, view, graph: kept.graph });
}

function record() {
  const { state, revision } = server.visit;
  keep("view", { visit: visitId, state, address: location.search || (kept.view?.address ?? "") });
  if (kept.graph?.revision !== revision) keep("graph", server.graph?.revision === revision ? server.graph : null);
}

/** @param {{id: string}} message */
function tell(message) {
  awaited = message.id;
  server.send(message);
  unsent++;
  setTimeout(() => unsent--);
  repeatIfLost(message);
}

/**
 * Streamlit drops what is sent while the connection is down.
 * @param {{id: string}} message
 * @param {boolean} [wasIdle]
 */
function repeatIfLost(message, wasIdle = false) {
  setTimeout(() => {
    if (awaited !== message.id) return;
    const idle = Boolean(document.querySelector("[data-test-script-state=notRunning]"));
    if (idle && wasIdle) tell(message);
    else repeatIfLost(message, idle);
  }, PATIENCE);
}

/**
 * @param {"view" | "graph"} name
 * @param {?object} value
 * @returns {boolean} Whether the browser took it. If not, it holds no older value either.
 */
function keep(name, value) {
  kept[name] = value;
  try {
    sessionStorage.removeItem(`dgsearch-1-${name}`);
    sessionStorage.setItem(`dgsearch-1-${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {"view" | "graph"} name
 * @returns {?object}
 */
function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`dgsearch-1-${name}`));
  } catch {
    return null;
  }
}
