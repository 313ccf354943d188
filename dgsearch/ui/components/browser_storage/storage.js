import { Messages } from "./messages.js";
import { KEPT, Records } from "./records.js";

/**
 * Store the server's changes, and send the server every other change: those of the editor and of other tabs.
 * @typedef {import("./records.js").Changes} Changes
 * @typedef {{written: Changes, stamp: ?string}} Large
 * @typedef {Large & {visit: string, heard: ?string, lost: ?number}} Answer
 */

const records = new Records();
const messages = new Messages();
/** @type {{answer: ?Answer, large: ?Large}} What the server said last. */
const latest = { answer: null, large: null };
/** What the server's visit knows, or will know once it has heard the message that is under way. */
let server = { visit: "", records: /** @type {Map<string, ?string>} */ (new Map()), unsaved: "" };

window.addEventListener("dgsearch-edit", ({ detail: { entry, text, edit } }) => {
  records.write({ [`${KEPT}${entry}/graph`]: text, [`${KEPT}${entry}/deleted`]: null, "dgsearch-tab-1/edit": edit });
  sendChanges();
});
window.addEventListener("storage", ({ key }) => key?.endsWith("/settings") || followOtherTabs());
window.addEventListener("focus", followOtherTabs);
window.addEventListener("beforeunload", (event) => {
  if ([...records.unsaved.keys()].some((key) => key.endsWith("/graph"))) event.preventDefault();
});

/** @param {{data: Answer | Large | {inbox: string}, setStateValue: Function}} component */
export default function mount({ data, setStateValue }) {
  if ("visit" in data) {
    latest.answer = data;
    messages.notify = (notice) => setStateValue("notice", notice);
  } else if ("inbox" in data)
    messages.inbox = { name: data.inbox, put: (message) => setStateValue("message", message) };
  else latest.large = data;
  const { answer, large } = latest;
  if (!answer || !messages.inbox?.name.startsWith(answer.visit)) return;
  if (answer.visit !== server.visit) greet(answer.visit);
  if (messages.awaited?.id === answer.heard) records.acknowledge(messages.awaited.records);
  messages.receive(answer);
  // The server's changes are out of date until it has heard ours, and incomplete until their large part has come.
  if (messages.awaited || (answer.stamp && answer.stamp !== large?.stamp)) return;
  store({ ...(answer.stamp && large.written), ...answer.written });
}

/** @param {string} visit A new one, which knows none of the records. */
function greet(visit) {
  const [navigation] = performance.getEntriesByType("navigation");
  const began = server.visit ? "reconnection" : navigation?.type === "navigate" ? "address" : "reload";
  server = { visit, records: new Map(), unsaved: "" };
  messages.awaited = null;
  sendChanges(began);
}

/** @param {Changes} written All changes that the server has made. */
function store(written) {
  const news = Object.entries(written).filter(([key, value]) => value !== (server.records.get(key) ?? null));
  for (const [key, value] of news) server.records.set(key, value);
  show("saved");
  if (!news.length) return;
  records.write(Object.fromEntries(news));
  if (String([...records.unsaved.keys()]) !== server.unsaved) sendChanges();
  else followOtherTabs();
}

/** A message makes the page rerun, which would close a dialog. */
function followOtherTabs() {
  if (server.visit && !document.hidden && !document.querySelector("[role=dialog]")) sendChanges();
}

/** @param {string} [began] How the visit began, if this is its first message. */
function sendChanges(began = messages.awaited?.began) {
  const [all, unsaved] = [records.all(), [...records.unsaved.keys()]];
  const changes = [...new Set([...all.keys(), ...server.records.keys()])]
    .map((key) => [key, all.get(key) ?? null])
    .filter(([key, value]) => value !== (server.records.get(key) ?? null));
  if (!changes.length && String(unsaved) === server.unsaved) return;
  Object.assign(server, { records: all, unsaved: String(unsaved) });
  show(began && began !== "address" ? "restoring" : "sending");
  // The server reads only the latest message, which must therefore repeat the changes that it has yet to hear.
  const unheard = { ...messages.awaited?.records, ...Object.fromEntries(changes) };
  messages.send({ id: String(Math.random()), began, records: unheard, unsaved });
}

/**
 * The style sheet hides the page while it is restored, or its example would flash up before the graph that was kept.
 * @param {"restoring" | "sending" | "saved"} state
 */
function show(state) {
  document.documentElement.dataset.storage = state;
}
