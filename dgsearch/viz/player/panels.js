import { figure, html, setText } from "./dom.js";
import { mathOf } from "./formulas.js";
import { withTerms } from "./prose.js";
import { isLit, isVisible, sample } from "./tracks.js";

const FIRST_ROWS = 30;

/** The rows beside the picture, in slots with tabs. */
export class Panels {
  /**
   * @param {import("./tracks.js").Panel[]} panels
   * @param {Map<number, string>} open The title of the open tab in each slot. It outlasts the scene.
   * @param {(links: string[]) => void} hover
   * @param {Set<string>} linked The terms that the screen explains. It grows.
   */
  constructor(panels, open, hover, linked) {
    this.linked = linked;
    this.open = open;
    this.hover = hover;
    this.tabs = panels.map((panel) => this.build(panel));
    this.element = html("div", { class: "panels" });
    for (const slot of new Set(panels.map((panel) => panel.slot))) {
      const tabs = this.tabs.filter((tab) => tab.panel.slot === slot);
      const bar = tabs.length > 1 ? [html("div", { class: "tabs" }, ...tabs.map((tab) => tab.button))] : [];
      const [{ title, rows, only_presented: onlyPresented }] = tabs.map((tab) => tab.panel);
      if (tabs.length === 1 && title && !rows[0].heading)
        bar.push(html("b", { class: "title" }, ...withTerms(title, linked)));
      const kind = title ? "titled" : onlyPresented ? "totals presented" : "totals";
      this.element.append(html("div", { class: `slot ${kind}` }, ...bar, ...tabs.map((tab) => tab.list)));
      this.show((tabs.find((tab) => tab.panel.title === open.get(slot)) ?? tabs[0]).panel);
    }
  }

  /** @param {import("./tracks.js").Panel} panel */
  build(panel) {
    const name = panel.title || "Totals";
    const list = html("div", { class: "rows", role: "group", "aria-label": name });
    if (panel.title) list.tabIndex = 0;
    const button = html("button", { type: "button" }, panel.title);
    button.onclick = () => {
      this.show(panel);
      this.hover([]);
    };
    return { panel, rows: [], list, button };
  }

  /** @param {import("./tracks.js").Row} row */
  buildRow(row) {
    const isProse = !row.links || row.cells.length === 1;
    const cells = row.cells.map((cell) => cellOf(cell, isProse ? this.linked : null));
    if (row.swatch) cells[0].prepend(swatchOf(row.swatch));
    const node = html("div", { class: `row${row.heading ? " head" : ""}${row.quiet ? " quiet" : ""}` }, ...cells);
    node.onpointerenter = () => this.hover(row.links ?? []);
    node.onpointerleave = () => this.hover([]);
    return { row, node, cells, lit: false };
  }

  /** @param {import("./tracks.js").Panel} panel */
  show(panel) {
    this.open.set(panel.slot, panel.title);
    for (const tab of this.tabs.filter((other) => other.panel.slot === panel.slot)) {
      tab.list.hidden = tab.panel !== panel;
      tab.button.setAttribute("aria-pressed", String(tab.panel === panel));
    }
  }

  /** @returns {string[]} The titles of the open tabs, where a slot has several. */
  chosenTabs() {
    return this.tabs.filter(({ list, button }) => !list.hidden && button.isConnected).map(({ panel }) => panel.title);
  }

  /** @param {string[]} titles */
  chooseTabs(titles) {
    for (const { panel } of this.tabs) if (titles.includes(panel.title)) this.show(panel);
  }

  /**
   * @param {{cursor: number, time: number}} at
   * @param {string[]} lights
   * @param {string[]} hovered
   * @param {boolean} hurries Whether scrolling and the rows far down, which take long to lay out, can wait.
   */
  draw({ cursor, time }, lights, hovered, hurries) {
    for (const tab of this.tabs.filter(({ list }) => !list.hidden)) {
      const { panel, rows, list } = tab;
      for (const row of panel.rows.slice(rows.length, hurries ? FIRST_ROWS : undefined)) {
        rows.push(this.buildRow(row));
        list.append(rows.at(-1).node);
      }
      let first = null;
      for (const item of rows) {
        const { row, node, cells } = item;
        const hidden = !isVisible(row, cursor);
        if (node.hidden !== hidden) node.hidden = hidden;
        if (hidden) continue;
        const lit = isLit(row.links, lights, hovered);
        if (lit) first ??= node;
        if (lit !== item.lit) node.classList.toggle("lit", lit);
        item.lit = lit;
        cells[0].style.paddingLeft = `${0.6 * Math.min(7, depthOf(row, panel.rows, cursor))}em`;
        row.cells.forEach((cell, i) => {
          if (!cell.track) return;
          const value = Math.max(0, sample(cell.track, cell.by_cursor ? Math.floor(cursor) : time));
          setText(cells[i], (cell.prefix ?? "") + figure(value) + (cell.suffix ?? ""));
          cells[i].style.setProperty("--share", `${cell.full ? (100 * value) / cell.full : 0}%`);
        });
      }
      if (hurries) continue;
      // Rows come and go above the lit one, so it is brought into view at every step, and not only when it lights up.
      const state = [first, Math.floor(cursor), list.clientHeight];
      if (first && state.some((part, i) => part !== tab.scrolledFor?.[i]) && !list.matches(":hover")) {
        const below = first.offsetTop + first.offsetHeight - list.clientHeight;
        list.scrollTop = Math.min(first.offsetTop - first.offsetHeight, Math.max(list.scrollTop, below));
      }
      tab.scrolledFor = state;
    }
  }
}

/**
 * @param {import("./tracks.js").Row["cells"][number]} cell
 * @param {?Set<string>} linked Null for the name of a component or an edge, which holds no terms.
 * @returns {HTMLElement}
 */
function cellOf(cell, linked) {
  if (typeof cell === "string") return html("span", {}, ...(linked ? withTerms(cell, linked) : [cell]));
  if (cell.track) return html("span", { class: "meter" });
  return html("span", {}, mathOf(cell.math), " ", html("small", {}, cell.scope ?? ""));
}

/**
 * @param {string[]} colours The names of the fill and the rim.
 * @returns {HTMLElement}
 */
function swatchOf([fill, rim]) {
  const swatch = html("i", { class: "row-swatch" });
  const shape = "display:inline-block;width:0.7em;height:0.7em;margin-right:0.35em;border-radius:50%";
  swatch.style.cssText = `${shape};background:var(--${fill});border:2px solid var(--${rim});vertical-align:-0.1em`;
  return swatch;
}

/**
 * @param {import("./tracks.js").Row} row
 * @param {import("./tracks.js").Row[]} rows
 * @param {number} cursor
 * @returns {number}
 */
function depthOf(row, rows, cursor) {
  if (row.parent === undefined) return 0;
  const parent = rows[row.parent];
  return (parent.start ?? 0) <= cursor ? 1 + depthOf(parent, rows, cursor) : 0;
}
