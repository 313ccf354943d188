import { html, setText } from "../../../viz/player/dom.js";
import { connect } from "./edits.js";
import { ENTRIES } from "./entries.js";
import { Field, textButton } from "./fields.js";
import { edgeCount, edgesOf, joins, Refusal, titleOf } from "./sketch.js";

/** @typedef {import("./sketch.js").Selection} Selection */

const PAGE_ROWS = 40;

/** One page of vertices or of edges. Its rows are reused, so that an edit never takes the focus away. */
class Table {
  /**
   * @param {import("./store.js").Store} store
   * @param {string} title
   * @param {string} first The heading of the column that names each row.
   * @param {import("./entries.js").Entry[]} entries
   * @param {HTMLElement} adder
   */
  constructor(store, title, first, entries, adder) {
    this.store = store;
    this.title = title;
    this.page = 0;
    this.followed = "";
    this.rows = Array.from({ length: PAGE_ROWS }, () => this.row(entries));
    const unseen = (/** @type {string} */ text) => html("span", { class: "unseen" }, text);
    const heads = [first || unseen("Role"), ...entries.map((entry) => entry.title), unseen("Delete")];
    const head = html("thead", {}, html("tr", {}, ...heads.map((text) => html("th", { scope: "col" }, text))));
    const body = html("tbody", {}, ...this.rows.map((row) => row.node));
    this.scroller = html("div", { class: "scroller" }, html("table", { "aria-label": title }, head, body));
    this.range = html("span");
    this.pager = html(
      "div",
      { class: "foot" },
      this.turner("‹", "Previous", -1),
      this.range,
      this.turner("›", "Next", 1),
    );
    this.element = html("div", { class: `table ${title.toLowerCase()}` }, this.scroller, this.pager, adder);
  }

  /**
   * @param {string} sign
   * @param {string} word
   * @param {number} way
   */
  turner(sign, word, way) {
    const turn = () => {
      this.page += way;
      this.store.changed();
    };
    return textButton(sign, turn, { "aria-label": `${word} rows` });
  }

  /** @param {import("./entries.js").Entry[]} entries */
  row(entries) {
    const fields = entries.map((entry) => new Field(this.store, entry));
    const [name, cross] = [html("td"), textButton("×", () => this.store.remove(fields[0].subject))];
    const node = html("tr", {}, name, ...fields.map(({ input }) => html("td", {}, input)), html("td", {}, cross));
    const select = () => {
      // An error from the field that was just left must stay in sight.
      this.store.selection = fields[0].subject;
      this.store.changed();
    };
    name.onclick = select;
    for (const { input } of fields) input.addEventListener("focus", select);
    return { node, name, fields, cross };
  }

  /**
   * @param {number} count
   * @param {(i: number) => Selection} subjectOf
   * @param {number} selected Its page opens when the selection changes. Negative for none.
   */
  update(count, subjectOf, selected) {
    const moved = selected >= 0 && this.followed !== String(this.store.selection);
    this.followed = String(this.store.selection);
    if (moved) this.page = Math.floor(selected / PAGE_ROWS);
    this.page = Math.max(0, Math.min(this.page, Math.ceil(count / PAGE_ROWS) - 1));
    const first = this.page * PAGE_ROWS;
    for (const [i, row] of this.rows.entries()) {
      row.node.hidden = first + i >= count;
      row.node.classList.toggle("selected", first + i === selected);
      if (!row.node.hidden) this.fill(row, subjectOf(first + i));
    }
    this.pager.hidden = count <= PAGE_ROWS;
    setText(this.range, `${first + 1} to ${Math.min(count, first + PAGE_ROWS)}`);
    if (moved) this.scrollTo(this.rows[selected - first].node);
  }

  /**
   * @param {ReturnType<Table["row"]>} row
   * @param {Selection} subject
   */
  fill({ name, fields, cross }, subject) {
    const { sketch } = this.store;
    const role = subject[0] === sketch.root ? "root" : subject[0] === sketch.terminal ? "terminal" : "";
    if (subject.length === 2) setText(name, titleOf(sketch, subject));
    else name.replaceChildren(role && html("i", { class: role, role: "img", "aria-label": role }));
    for (const field of fields) field.show(subject);
    cross.setAttribute("aria-label", `Delete ${titleOf(sketch, subject)}`);
  }

  /** @param {HTMLElement} row */
  scrollTo({ offsetTop, offsetHeight }) {
    const { scrollTop, clientHeight } = this.scroller;
    const lowest = offsetTop + offsetHeight - clientHeight;
    this.scroller.scrollTop = Math.min(offsetTop - offsetHeight, Math.max(scrollTop, lowest));
  }
}

/** The tables of vertices and of edges, as tabs. The one that holds the selection opens. */
export class Tables {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    const { store, picture } = editor;
    this.store = store;
    const { name, x, y, count, cost, alpha } = ENTRIES;
    const add = textButton("Add a vertex", () => editor.addVertexAt(picture.freePixel(store.selection[0])));
    this.tables = [
      new Table(store, "Vertices", "", [name, x, y, count], html("div", { class: "foot" }, add)),
      new Table(store, "Edges", "Edge", [cost, alpha], edgeAdder(store)),
    ];
    this.open = 0;
    this.followed = "";
    this.tabs = this.tables.map((_, i) =>
      textButton("", () => {
        this.open = i;
        this.update();
      }),
    );
    const tabs = html("div", { class: "tabs" }, ...this.tabs);
    this.element = html("div", { class: "tables" }, tabs, ...this.tables.map((table) => table.element));
  }

  update() {
    const { sketch, selection } = this.store;
    if (selection.length && this.followed !== String(selection)) this.open = selection.length - 1;
    this.followed = String(selection);
    const counts = [sketch.vertices.length, edgeCount(sketch)];
    for (const [i, table] of this.tables.entries()) {
      table.element.hidden = i !== this.open;
      this.tabs[i].setAttribute("aria-pressed", String(i === this.open));
      setText(this.tabs[i], `${table.title} (${counts[i].toLocaleString("en-US")})`);
    }
    if (this.open === 0) this.tables[0].update(counts[0], (v) => [v], selection.length === 1 ? selection[0] : -1);
    else {
      const edges = edgesOf(sketch);
      const selected = edges.findIndex((edge) => joins(edge, selection));
      this.tables[1].update(counts[1], (i) => [edges[i].u, edges[i].v], selected);
    }
  }
}

/**
 * @param {import("./store.js").Store} store
 * @returns {HTMLElement}
 */
function edgeAdder(store) {
  const inputs = ["From", "To"].map((word) => html("input", { type: "text", "aria-label": word, placeholder: word }));
  const form = html("form", { class: "foot" }, ...inputs, html("button", {}, "Add an edge"));
  form.onsubmit = (event) => {
    event.preventDefault();
    const names = inputs.map((input) => input.value.trim());
    const ends = names.map((name) => store.sketch.vertices.findIndex((vertex) => vertex.name === name));
    const add = (/** @type {import("./sketch.js").Sketch} */ sketch) => {
      if (ends.includes(-1)) throw new Refusal(`There is no vertex “${names[ends.indexOf(-1)]}”.`);
      return connect(sketch, ends);
    };
    if (!store.edit(add, ends)) return;
    form.reset();
    inputs[0].focus();
  };
  return form;
}
