import { isSettled, send } from "../events/server.js";
import { KEPT, Records } from "./records.js";

/**
 * Store the server's changes, and send the server every other change: those of the editor and of other tabs.
 * @typedef {import("./records.js").Changes} Changes
 * @typedef {{written: Changes, digest: ?string}} Large
 * @typedef {Large & {stamp: import("../events/server.js").Stamp}} Answer
 */

const records = new Records();
/** @type {{answer: ?Answer, large: ?Large}} What the server said last. */
const latest = { answer: null, large: null };
/** What the server knows, or will know once it has handled the `event` that is under way and the `unheard` changes. */
let server = { token: "", records: new Map(), unsaved: "", event: null, unheard: {} };

window.addEventListener("dgsearch-edit", ({ detail: { entry, text, edit } }) => {
  records.write({ [`${KEPT}${entry}/graph`]: text, [`${KEPT}${entry}/deleted`]: null, "dgsearch-tab-1/edit": edit });
  sendChanges();
});
window.addEventListener("storage", ({ key }) => key?.endsWith("/settings") || followOtherTabs());
for (const kind of ["focus", "visibilitychange"]) window.addEventListener(kind, followOtherTabs);
window.addEventListener("beforeunload", (event) => {
  if ([...records.unsaved.keys()].some((key) => key.endsWith("/graph"))) event.preventDefault();
});

/** @param {{data: Answer | Large}} component */
export default function mount({ data }) {
  latest["stamp" in data ? "answer" : "large"] = data;
  const { answer, large } = latest;
  if (!answer) return;
  if (answer.stamp.token !== server.token) greet(answer.stamp.token);
  // The server's changes are out of date until it has heard ours, and incomplete until their large part has come.
  if (server.event && !isSettled(server.event, answer.stamp)) return;
  records.acknowledge(server.unheard);
  server.unheard = {};
  if (answer.digest && answer.digest !== large?.digest) return;
  store({ ...(answer.digest && large.written), ...answer.written });
}

/** @param {string} token That of a new visit, which knows none of the records. */
function greet(token) {
  const [navigation] = performance.getEntriesByType("navigation");
  const began = server.token ? "reconnection" : navigation?.type === "navigate" ? "address" : "reload";
  server = { token, records: new Map(), unsaved: "", event: null, unheard: {} };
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

/** An event makes the page rerun, which would close a dialog. */
function followOtherTabs() {
  if (server.token && !document.hidden && !document.querySelector("[role=dialog]")) sendChanges();
}

/** @param {string} [began] How the visit began, if this is its first message. */
function sendChanges(began) {
  const [all, unsaved] = [records.all(), [...records.unsaved.keys()]];
  const changes = [...new Set([...all.keys(), ...server.records.keys()])]
    .map((key) => [key, all.get(key) ?? null])
    .filter(([key, value]) => value !== (server.records.get(key) ?? null));
  if (!changes.length && String(unsaved) === server.unsaved) return;
  Object.assign(server, { records: all, unsaved: String(unsaved) });
  show(began && began !== "address" ? "restoring" : "sending");
  Object.assign(server.unheard, Object.fromEntries(changes));
  server.event = send(latest.answer.stamp, "records", { began, records: Object.fromEntries(changes), unsaved });
}

/**
 * The style sheet hides the page while it is restored, or its example would flash up before the graph that was kept.
 * @param {"restoring" | "sending" | "saved"} state
 */
function show(state) {
  document.documentElement.dataset.storage = state;
}
