import { html } from "../../../viz/player/dom.js";
import { withDrawnCosts } from "./edits.js";
import { textButton } from "./fields.js";
import { SHORTCUTS } from "./shortcuts.js";

/** What acts on the whole graph or on the view. */
export class Toolbar {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    const { store } = editor;
    this.editor = editor;
    this.tools = ["Draw", "Move"].map((tool) =>
      textButton(tool, () => {
        editor.tool = tool;
        store.select([]);
      }),
    );
    this.undo = textButton("Undo", () => store.undo());
    this.redo = textButton("Redo", () => store.redo());
    this.complete = html("input", { type: "checkbox", role: "switch" });
    this.complete.onchange = () => {
      const selection = store.selection.length === 1 ? store.selection : [];
      store.edit((sketch) => ({ ...sketch, complete: !sketch.complete }), selection);
    };
    const title = "Let every cost follow the drawn distance";
    this.follow = textButton("Use all distances", () => store.edit(withDrawnCosts), { title });
    const keys = SHORTCUTS.flatMap(([key, effect]) => [html("dt", {}, key), html("dd", {}, effect)]);
    this.element = html(
      "div",
      { class: "toolbar" },
      html("div", { class: "tools", role: "group", "aria-label": "What dragging a vertex does" }, ...this.tools),
      html("div", {}, this.undo, this.redo),
      html("label", {}, this.complete, "Join all pairs"),
      this.follow,
      html(
        "div",
        { class: "view" },
        textButton("−", () => editor.zoom(1 / 1.4), { "aria-label": "Zoom out" }),
        textButton("+", () => editor.zoom(1.4), { "aria-label": "Zoom in" }),
        textButton("Fit", () => editor.fit()),
        html("button", { type: "button", popovertarget: "keys" }, "Keys"),
        html(
          "div",
          { id: "keys", popover: "" },
          html("b", {}, "With the focus on the canvas"),
          html("dl", {}, ...keys),
        ),
      ),
    );
  }

  update() {
    const { store, tool } = this.editor;
    for (const button of this.tools) button.setAttribute("aria-pressed", String(button.textContent === tool));
    this.complete.checked = store.sketch.complete;
    // Unlike `disabled`, this leaves the focus on the button, where the keys still reach the editor.
    this.undo.ariaDisabled = String(!store.past.length);
    this.redo.ariaDisabled = String(!store.future.length);
    this.follow.ariaDisabled = String(store.sketch.edges.every((edge) => edge.weight === undefined));
  }
}
