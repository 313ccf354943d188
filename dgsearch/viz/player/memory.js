// A student's progress, in the browser's local storage. Each item has a key of its own, so two tabs never undo each
// other's progress. The number in the prefix is the version of the format.
const PROGRESS = "dgsearch-progress-1/";

export const NOT_KEPT = "This browser cannot store your progress.";

/**
 * @param {string} key
 * @returns {any} Null if there is no such item.
 */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(PROGRESS + key));
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value Null removes the item.
 * @returns {boolean} False if the browser's store is full or forbidden.
 */
export function keep(key, value) {
  try {
    if (value === null) localStorage.removeItem(PROGRESS + key);
    else localStorage.setItem(PROGRESS + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
