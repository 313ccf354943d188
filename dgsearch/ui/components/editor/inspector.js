import { html, setText } from "../../../viz/player/dom.js";
import { changeEdge, toggleTerminal, withRoot } from "./edits.js";
import { ENTRIES } from "./entries.js";
import { Field, textButton } from "./fields.js";
import { titleOf } from "./sketch.js";

/** The bar under the canvas, with all that can be set for the selected vertex or edge. */
export class Inspector {
  /** @param {import("./editor.js").Editor} editor */
  constructor({ store, picture }) {
    this.store = store;
    const back = () => picture.element.focus({ preventScroll: true });
    const change = (/** @type {Function} */ edit) => () => store.edit((sketch) => edit(sketch, store.selection[0]));
    const remove = () => {
      store.remove(store.selection);
      back();
    };
    const entries = [[], [ENTRIES.name, ENTRIES.count], [ENTRIES.cost, ENTRIES.alpha]];
    this.fields = entries.map((some) => some.map((entry) => new Field(store, entry, back)));
    const labelled = this.fields.map((some) => some.map(({ entry, input }) => html("label", {}, entry.title, input)));
    this.root = textButton("Root", change(withRoot));
    this.terminal = textButton("Terminal", change(toggleTerminal));
    this.follow = textButton("Use the distance", () => {
      store.edit((sketch) => changeEdge(sketch, store.selection, { weight: undefined, costs: undefined }));
      back();
    });
    this.title = html("b");
    this.junction = html("span", {}, html("i", { class: "junction" }), "count 0");
    const key = [
      html("span", {}, html("i", { class: "root" }), "root"),
      html("span", {}, html("i", { class: "terminal" }), "terminal"),
      this.junction,
      html("span", {}, html("span", { class: "drawn" }, "7.5"), "changes as you move a vertex"),
      html("span", {}, html("b", {}, "7.5"), "stays as given"),
    ];
    this.bars = [
      html("div", { class: "key" }, ...key),
      html("div", {}, ...labelled[1], this.root, this.terminal, textButton("Delete", remove)),
      html("div", {}, this.title, ...labelled[2], this.follow, textButton("Delete", remove)),
    ];
    this.element = html("div", { class: "inspector", role: "group", "aria-label": "Selection" }, ...this.bars);
  }

  update() {
    const { sketch, selection } = this.store;
    for (const [size, bar] of this.bars.entries()) bar.hidden = size !== selection.length;
    for (const field of this.fields[selection.length]) field.show(selection);
    this.junction.hidden = sketch.vertices.every((vertex) => vertex.count);
    this.root.setAttribute("aria-pressed", String(selection[0] === sketch.root));
    this.terminal.setAttribute("aria-pressed", String(selection[0] === sketch.terminal));
    this.follow.disabled = selection.length === 2 && ENTRIES.cost.isDrawn(sketch, selection);
    setText(this.title, titleOf(sketch, selection));
  }
}
