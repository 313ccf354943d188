import { html } from "../../../viz/player/dom.js";
import { ENTRIES } from "./entries.js";
import { titleOf } from "./sketch.js";

/**
 * @param {string} text
 * @param {() => void} act
 * @param {Record<string, string>} [attributes]
 * @returns {HTMLButtonElement}
 */
export function textButton(text, act, attributes = {}) {
  const button = html("button", { type: "button", ...attributes }, text);
  button.onclick = act;
  return button;
}

/** A text box for one entry. Enter or leaving it makes the edit, and Escape takes the typing back. */
export class Field {
  /**
   * @param {import("./store.js").Store} store
   * @param {import("./entries.js").Entry} entry
   * @param {() => void} [done] Follows Enter and Escape.
   */
  constructor(store, entry, done = () => {}) {
    this.store = store;
    this.entry = entry;
    /** @type {import("./sketch.js").Selection} */
    this.subject = [];
    this.input = html("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
    this.input.oninput = () => this.markTyped(true);
    this.input.onfocus = () => this.input.select();
    this.input.onblur = () => this.commit() || this.discard();
    this.input.onkeydown = (event) => {
      if (event.key === "Escape") {
        this.discard();
        store.say("");
      }
      if (event.key === "Escape" || (event.key === "Enter" && !event.isComposing && this.commit())) done();
    };
  }

  /** @param {import("./sketch.js").Selection} subject */
  show(subject) {
    if (this.input.dataset.typed && String(subject) === String(this.subject)) return;
    const { entry, input } = this;
    const { sketch } = this.store;
    this.subject = subject;
    this.markTyped(false);
    const text = entry.read(sketch, subject);
    if (input.value !== text) input.value = text;
    input.setAttribute("aria-label", `${entry.title} of ${titleOf(sketch, subject)}`);
    input.classList.toggle("drawn", Boolean(entry.isDrawn?.(sketch, subject)));
  }

  /** @param {boolean} typed */
  markTyped(typed) {
    this.input.dataset.typed = typed ? "yes" : "";
    this.input.removeAttribute("aria-invalid");
  }

  /** @returns {boolean} Whether the text was accepted. */
  commit() {
    if (!this.input.dataset.typed) return true;
    const text = this.input.value.trim();
    return this.store.edit((sketch) => {
      this.input.setAttribute("aria-invalid", "true");
      const changed = this.entry.write(sketch, this.subject, text);
      this.markTyped(false);
      return changed;
    });
  }

  discard() {
    this.markTyped(false);
    this.show(this.subject);
  }
}

/** Typing a name or a cost where it stands on the canvas. */
export class InPlace {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.field = new Field(editor.store, ENTRIES.name, () => editor.picture.element.focus({ preventScroll: true }));
    this.element = this.field.input;
    this.element.classList.add("in-place");
    this.element.hidden = true;
    this.element.addEventListener("blur", () => this.element.toggleAttribute("hidden", true));
  }

  get isOpen() {
    return !this.element.hidden;
  }

  /** @param {string} [typed] What replaces the text at once. */
  open(typed) {
    const { store, picture, viewport } = this.editor;
    const { selection } = store;
    this.field.entry = selection.length === 1 ? ENTRIES.name : ENTRIES.cost;
    this.field.show(selection);
    const [a, b] = [picture.pixels[selection[0]], picture.pixels[selection.at(-1)]];
    const [x, y] = picture.lettering.labelOf(selection)?.at ?? [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    this.element.style.left = `${Math.max(54, Math.min(viewport.size[0] - 54, x))}px`;
    this.element.style.top = `${Math.max(16, Math.min(viewport.size[1] - 16, y))}px`;
    this.element.hidden = false;
    this.element.focus({ preventScroll: true });
    if (!typed) return;
    this.element.value = typed;
    this.field.markTyped(true);
  }
}
