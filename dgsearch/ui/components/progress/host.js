import { ask } from "../events/server.js";

const ASK_EVERY = 700; // milliseconds
// Streamlit sends all changes of one moment as one request, so a refresh at that moment would swallow a click.
const QUIET_AFTER_INPUT = 500;

let isPointerDown = false;
let lastInput = 0;
for (const kind of ["pointerdown", "pointerup", "pointercancel", "keydown", "keyup"]) {
  const note = () => {
    isPointerDown = kind === "pointerdown";
    lastInput = performance.now();
  };
  addEventListener(kind, note, { capture: true });
}

/**
 * Keep a job running, and rerun the fragment that shows it when it has news. Without the route, rerun it each time.
 * @param {{parentElement: HTMLElement & {poll?: object}, setStateValue: Function,
 *   data: {stamp: import("../events/server.js").Stamp, state: string, isFinal: boolean}}} component
 * @returns {() => void}
 */
export default function mount({ parentElement, data, setStateValue }) {
  const thisPoll = {};
  parentElement.poll = thisPoll;
  const poll = async () => {
    if (parentElement.poll !== thisPoll) return;
    const answer = await ask(data.stamp, "progress");
    const isQuiet = !isPointerDown && performance.now() > lastInput + QUIET_AFTER_INPUT;
    const refreshes = parentElement.poll === thisPoll && isQuiet && !answer?.isBusy && answer?.state !== data.state;
    if (refreshes) setStateValue("refresh", Date.now());
    // A refresh normally brings new data, which starts a new poll. A busy server gets more time for it.
    setTimeout(poll, refreshes && answer ? 4 * ASK_EVERY : ASK_EVERY);
  };
  if (!data.isFinal) setTimeout(poll, ASK_EVERY);
  return () => {
    parentElement.poll = undefined;
  };
}
