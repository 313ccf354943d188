// How a component reaches the server: by an event, which reruns the page, or by a request to one of the app's routes.

/**
 * `token` names the visit, and `heard` is the id of the last event that the server had handled when it drew the page.
 * @typedef {{token: string, heard: number}} Stamp
 * @typedef {{token: string, id: number, name: string, value: unknown}} AppEvent
 */

// Each component has its own copy of this module, so they share the outbox through the window.
window.dgsearchOutbox ??= { events: [], lastId: 0, flush: () => {} };
/** @type {{events: AppEvent[], lastId: number, flush: () => void}} */
export const outbox = window.dgsearchOutbox;

/**
 * Call the server's handler with this name, exactly once, and rerun the page.
 * @param {Stamp} stamp
 * @param {string} name
 * @param {unknown} value
 * @returns {AppEvent}
 */
export function send({ token }, name, value) {
  outbox.lastId = Math.max(outbox.lastId + 1, Date.now());
  const event = { token, id: outbox.lastId, name, value };
  outbox.events.push(event);
  outbox.flush();
  return event;
}

/**
 * @param {AppEvent} event
 * @param {Stamp} stamp
 * @returns {boolean} Whether the server has handled the event, or never will because its visit has ended.
 */
export function isSettled(event, { token, heard }) {
  return event.token !== token || event.id <= heard;
}

/**
 * @param {string} path
 * @returns {URL} Relative to the address that was loaded, like Streamlit's own files, so it keeps any base path.
 */
export function addressOf(path) {
  return new URL(path, performance.getEntriesByType("navigation")[0].name);
}

/**
 * @param {Stamp} stamp
 * @param {string} route
 * @param {object} [message]
 * @returns {Promise<?object>} Null if the route refuses, or if the host does not pass the request on.
 */
export async function ask({ token }, route, message = {}) {
  const request = { method: "POST", body: JSON.stringify({ token, ...message }) };
  try {
    const response = await fetch(addressOf(`api/${route}`), request);
    if (response.status === 429) return { isBusy: true };
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
