import { isSettled, outbox } from "./server.js";
import { whenConnected } from "./streamlit.js";

/** The last event that was put into an inbox, that inbox, and how many of Streamlit's requests have yet to leave. */
const flushed = { id: 0, inbox: 0, queued: 0 };

// Streamlit drops what is sent while the connection is down. It also starts no run on a restarted server, whose new
// visit must be restored before the visitor acts.
whenConnected(() => outbox.flush());
document.addEventListener("click", holdBack, { capture: true });

/**
 * Keep the unhandled events in this component's state, which Streamlit sends with every rerun.
 * @param {{data: import("./server.js").Stamp & {inbox: number}, setStateValue: Function}} component
 */
export default function mount({ data, setStateValue }) {
  outbox.events = outbox.events.filter((event) => !isSettled(event, data));
  outbox.flush = () => {
    Object.assign(flushed, { id: outbox.lastId, inbox: data.inbox, queued: flushed.queued + 1 });
    setStateValue("events", outbox.events);
    setTimeout(() => flushed.queued--);
  };
  // Another component may have sent an event before this inbox was there.
  if (outbox.events.length && (flushed.id !== outbox.lastId || flushed.inbox !== data.inbox)) outbox.flush();
}

/**
 * Streamlit sends a value in a task of its own, for the page that is open then. That would cancel a page switch made
 * in between, so a click on a link waits for that task.
 * @param {MouseEvent} event
 */
function holdBack(event) {
  const link = flushed.queued && event.target.closest?.("a");
  if (!link) return;
  event.preventDefault();
  event.stopPropagation();
  setTimeout(() => link.click());
}
