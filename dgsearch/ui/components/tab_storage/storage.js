import { Messages } from "./messages.js";

/**
 * Keep a visit in the tab's session storage, and carry the editor's edits to the server. See `__init__.py`.
 * @typedef {{revision: string, text?: string, packed?: string, name?: string, cost?: ?string, count?: ?string,
 *   encoding?: ?string}} Graph
 * @typedef {{visit: string, heard: ?string, lost: ?number, revision: ?string, state: object}} Visit
 */

/** @type {{view: ?{visit: string, state: object, address: string, edited?: boolean}, graph: ?Graph}} */
const kept = { view: recall("view"), graph: recall("graph") };
/** @type {{visit: ?Visit, graph: ?Graph}} What the server said last. */
const server = { visit: null, graph: null };
const messages = new Messages();
let visitId = "";

window.addEventListener("dgsearch-edit", (event) => {
  const graph = event.detail;
  if (!keep("graph", graph)) event.preventDefault();
  keep("view", { ...kept.view, edited: true });
  show("sending");
  messages.send({ id: graph.revision, edit: graph });
});

/** @param {{data: Visit | Graph | {inbox: string}, setStateValue: Function}} component */
export default function mount({ data, setStateValue }) {
  if ("visit" in data) {
    server.visit = data;
    messages.notify = (notice) => setStateValue("notice", notice);
  } else if ("inbox" in data)
    messages.inbox = { name: data.inbox, put: (message) => setStateValue("message", message) };
  else server.graph = data;
  if (!server.visit || !messages.inbox?.name.startsWith(server.visit.visit)) return;
  if (server.visit.visit !== visitId) restore();
  messages.receive(server.visit);
  if (!messages.awaited) record();
}

/** A new visit goes on where the last one ended. An address that was opened on purpose only gets the graph on offer. */
function restore() {
  const [navigation] = performance.getEntriesByType("navigation");
  const returned = navigation?.type !== "navigate" && [kept.view?.address, ""].includes(location.search);
  const view = visitId || returned ? kept.view : null;
  visitId = server.visit.visit;
  if (!view && (!kept.graph || server.visit.revision)) return;
  show(view ? "restoring" : "sending");
  messages.send({ id: `restore-${Math.random()}`, view, graph: kept.graph });
}

function record() {
  const { state, revision } = server.visit;
  keep("view", { visit: visitId, state, address: location.search || (kept.view?.address ?? "") });
  if (kept.graph?.revision !== revision) keep("graph", server.graph?.revision === revision ? server.graph : null);
  show("saved");
}

/**
 * The style sheet hides the page while it is restored, or its example would flash up before the graph that was kept.
 * @param {"restoring" | "sending" | "saved"} state
 */
function show(state) {
  document.documentElement.dataset.storage = state;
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
