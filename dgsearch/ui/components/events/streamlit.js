// All that the app's scripts know of Streamlit's own markup, which a release of it may change.

const CONNECTION = "data-test-connection-state";

/** @param {() => void} act Called whenever the connection to the server is back. */
export function whenConnected(act) {
  const app = document.querySelector(`[${CONNECTION}]`);
  const observer = new MutationObserver(() => app.getAttribute(CONNECTION) === "CONNECTED" && act());
  if (app) observer.observe(app, { attributeFilter: [CONNECTION] });
}
