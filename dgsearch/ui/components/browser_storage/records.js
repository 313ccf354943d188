/** @typedef {Record<string, ?string>} Changes Null stands for a record that was removed. */

export const KEPT = "dgsearch-kept-1/";
// The last kind of key is that of releases up to 0.3, which the server converts.
const OURS = /^dgsearch-(kept-1\/|tab-1\/|1-)/;

/** The browser's end of `visit/records.py`: text by key, in the local storage or the tab's session storage. */
export class Records {
  constructor() {
    /** @type {Map<string, string>} What the browser had no room for. It lasts only as long as the page. */
    this.unsaved = new Map();
    /** @type {Map<string, ?string>} The stored value that this tab's next change of a record is based on. */
    this.bases = new Map();
  }

  /** @returns {Map<string, string>} */
  all() {
    let stored = [];
    try {
      stored = [...Object.entries(localStorage), ...Object.entries(sessionStorage)];
    } catch {
      // A browser that forbids storage has no records, and every write to it ends up among the unsaved ones.
    }
    return new Map([...stored.filter(([key]) => OURS.test(key)), ...this.unsaved]);
  }

  /** @param {Changes} changes They are stored, and so are earlier ones for which there is room now. */
  write(changes) {
    const entries = Object.entries({ ...Object.fromEntries(this.unsaved), ...changes });
    for (const [key] of entries.filter(([, value]) => value === null)) this.put(key, null);
    for (const [key, value] of entries.filter(([, value]) => value !== null)) this.put(key, value);
  }

  /**
   * @param {string} key
   * @param {?string} value
   */
  put(key, value) {
    this.unsaved.delete(key);
    try {
      const store = key.startsWith(KEPT) ? localStorage : sessionStorage;
      const replaced = store.getItem(key);
      if (value === null) store.removeItem(key);
      else store.setItem(key, value);
      const isConflict = ![null, value, this.bases.get(key)].includes(replaced);
      this.bases.set(key, value);
      if (isConflict && value !== null && key.endsWith("/graph")) this.keepOtherVersion(key, replaced);
    } catch {
      if (value !== null) this.unsaved.set(key, value);
    }
  }

  /**
   * Another tab has changed the same graph, and this tab had not shown that change yet. Both versions are kept.
   * @param {string} key
   * @param {string} graph
   */
  keepOtherVersion(key, graph) {
    const entry = key.slice(0, -"/graph".length);
    const copy = `${entry}-${Date.now()}`;
    this.put(`${copy}/graph`, graph);
    this.put(`${copy}/name`, `${localStorage.getItem(`${entry}/name`) ?? "Your graph"} (from another tab)`);
    this.put(`${copy}/settings`, localStorage.getItem(`${entry}/settings`));
  }

  /** @param {Changes} changes The page now shows them. */
  acknowledge(changes) {
    for (const [key, value] of Object.entries(changes)) if (!this.unsaved.has(key)) this.bases.set(key, value);
  }
}
