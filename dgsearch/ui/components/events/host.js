import { isSettled, outbox } from "./server.js";

/**
 * Keep the unhandled events in this component's state, which Streamlit sends with every rerun.
 * @param {{data: import("./server.js").Stamp, setStateValue: Function}} component
 */
export default function mount({ data, setStateValue }) {
  outbox.events = outbox.events.filter((event) => !isSettled(event, data));
  outbox.flush = () => {
    outbox.flushed = outbox.lastId;
    setStateValue("events", outbox.events);
  };
  // Another component may have sent an event before this one was there.
  if (outbox.events.length && outbox.flushed !== outbox.lastId) outbox.flush();
}
