import { figure, html, setText } from "./dom.js";
import { isLit, isVisible, sample } from "./tracks.js";

/** The rows beside the picture, in slots with tabs. */
export class Panels {
  /**
   * @param {import("./tracks.js").Panel[]} panels
   * @param {Map<number, string>} open The title of the open tab in each slot. It outlasts the scene.
   * @param {(links: string[]) => void} hover
   */
  constructor(panels, open, hover) {
    this.open = open;
    this.hover = hover;
    this.tabs = panels.map((panel) => this.build(panel));
    this.element = html("div", { class: "panels" });
    for (const slot of new Set(panels.map((panel) => panel.slot))) {
      const tabs = this.tabs.filter((tab) => tab.panel.slot === slot);
      const bar = tabs.length > 1 ? [html("div", { class: "tabs" }, ...tabs.map((tab) => tab.button))] : [];
      this.element.append(html("div", { class: "slot" }, ...bar, ...tabs.map((tab) => tab.list)));
      this.show((tabs.find((tab) => tab.panel.title === open.get(slot)) ?? tabs[0]).panel);
    }
  }

  /** @param {import("./tracks.js").Panel} panel */
  build(panel) {
    const rows = panel.rows.map((row) => {
      const cells = row.cells.map((cell) => html("span", { class: typeof cell === "string" ? "" : "meter" }));
      row.cells.forEach((cell, i) => {
        if (typeof cell === "string") cells[i].textContent = cell;
      });
      const node = html("div", { class: row.heading ? "row head" : "row" }, ...cells);
      node.onpointerenter = () => this.hover(row.links ?? []);
      node.onpointerleave = () => this.hover([]);
      return { row, node, cells, lit: false };
    });
    const name = panel.title || "Totals";
    const list = html("div", { class: "rows", role: "group", "aria-label": name }, ...rows.map((item) => item.node));
    if (panel.title) list.tabIndex = 0;
    const button = html("button", { type: "button" }, panel.title);
    button.onclick = () => {
      this.show(panel);
      this.hover([]);
    };
    return { panel, rows, list, button };
  }

  /** @param {import("./tracks.js").Panel} panel */
  show(panel) {
    this.open.set(panel.slot, panel.title);
    for (const tab of this.tabs.filter((other) => other.panel.slot === panel.slot)) {
      tab.list.hidden = tab.panel !== panel;
      tab.button.setAttribute("aria-pressed", String(tab.panel === panel));
    }
  }

  /**
   * @param {{cursor: number, time: number}} at
   * @param {string[]} lights
   * @param {string[]} hovered
   */
  draw({ cursor, time }, lights, hovered) {
    for (const { panel, rows, list } of this.tabs.filter((tab) => !tab.list.hidden)) {
      let newlyLit = null;
      for (const item of rows) {
        const { row, node, cells } = item;
        const hidden = !isVisible(row, cursor);
        if (node.hidden !== hidden) node.hidden = hidden;
        if (hidden) continue;
        const lit = isLit(row.links, lights, hovered);
        if (lit && !item.lit) newlyLit ??= node;
        if (lit !== item.lit) node.classList.toggle("lit", lit);
        item.lit = lit;
        cells[0].style.paddingLeft = `${0.6 * Math.min(7, depthOf(row, panel.rows, cursor))}em`;
        row.cells.forEach((cell, i) => {
          if (typeof cell === "string") return;
          const value = Math.max(0, sample(cell.track, cell.by_cursor ? Math.floor(cursor) : time));
          setText(cells[i], figure(value) + (cell.suffix ?? ""));
          cells[i].style.setProperty("--share", `${cell.full ? (100 * value) / cell.full : 0}%`);
        });
      }
      if (newlyLit && !list.matches(":hover")) list.scrollTop = newlyLit.offsetTop - list.clientHeight / 2;
    }
  }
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
