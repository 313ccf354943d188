import { addressOf, send } from "../events/server.js";

/**
 * A chart without a `stamp` takes no clicks.
 * @typedef {{figure: string, name: string, library: string[], stamp: ?import("../events/server.js").Stamp}} Data
 */

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false };
// A click counts for a point within so many pixels, unless the pointer has travelled so far while it was down.
const REACH = 24;
const TRAVEL = 10;

/**
 * Draw a chart, or change the one that is there.
 * @param {{parentElement: HTMLElement & {chart?: Chart}, data: Data}} component
 * @returns {() => void}
 */
export default function mount({ parentElement, data }) {
  parentElement.chart ??= new Chart(parentElement);
  parentElement.chart.data = data;
  parentElement.chart.draw();
  return () => {
    parentElement.chart?.destroy();
    parentElement.chart = undefined;
  };
}

class Chart {
  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.element = Object.assign(document.createElement("div"), { className: "chart", role: "figure" });
    parent.append(this.element);
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.element);
    // The style sheet gives the text colour a transition, which ends after each change of the theme.
    this.element.ontransitionend = () => this.draw();
    this.element.addEventListener("pointerdown", (event) => this.press(event), { capture: true });
    // A frame that the player has fetched may bring a new figure for the chart with its name.
    this.follow = ({ detail: [name, figure] }) => {
      if (name !== this.data.name) return;
      this.data = { ...this.data, figure };
      this.draw();
    };
    addEventListener("dgsearch-chart", this.follow);
  }

  async draw() {
    window.dgsearchPlotly ??= loadPlotly(this.data.library);
    if (!(await window.dgsearchPlotly)) return;
    const { element, data } = this;
    const { clientWidth: width, clientHeight: height } = element;
    const style = getComputedStyle(element);
    const wanted = [data.figure, width, height, style.color].join();
    if (!element.isConnected || !width || !height || wanted === this.drawn) return;
    this.drawn = wanted;
    const figure = JSON.parse(data.figure);
    element.ariaLabel = data.name;
    Plotly.react(element, figure.data, { ...figure.layout, width, height, template: themeOf(style) }, CONFIG);
  }

  /**
   * Plotly's own click reports the point that was last hovered over, which on a touch screen is the tap before.
   * @param {PointerEvent} down
   */
  press(down) {
    const { stamp, name } = this.data;
    const value = stamp && !down.button ? this.pointNear(down) : undefined;
    if (value === undefined) return;
    const listeners = new AbortController();
    const release = (/** @type {PointerEvent} */ up) => {
      listeners.abort();
      const travel = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
      if (up.type === "pointerup" && travel < TRAVEL) send(stamp, `chart-${name}`, value);
    };
    const options = { capture: true, signal: listeners.signal };
    for (const kind of ["pointerup", "pointercancel"]) addEventListener(kind, release, options);
  }

  /**
   * @param {PointerEvent} event
   * @returns {number | undefined} The `customdata` of the nearest point. A heatmap's cells reach to their neighbours.
   */
  pointNear({ clientX, clientY }) {
    const area = this.element.querySelector(".nsewdrag")?.getBoundingClientRect();
    if (!area) return undefined;
    const { data, layout } = this.element;
    const [across, up] = [clientX - area.left, area.bottom - clientY];
    const isInside = across >= 0 && across <= area.width && up >= 0 && up <= area.height;
    let [least, nearest] = [isInside && data[0].type === "heatmap" ? Infinity : REACH, undefined];
    for (const { x, y, customdata = [] } of data) {
      customdata.forEach((value, i) => {
        const [dx, dy] = [area.width * shareOf(x[i], layout.xaxis), area.height * shareOf(y[i], layout.yaxis)];
        const distance = Math.hypot(dx - across, dy - up);
        if (distance < least) [least, nearest] = [distance, value];
      });
    }
    return nearest;
  }

  destroy() {
    removeEventListener("dgsearch-chart", this.follow);
    this.resizes.disconnect();
    window.Plotly?.purge(this.element);
    this.element.remove();
  }
}

/**
 * @param {number} value
 * @param {{type?: string, range: [number, number]}} axis
 * @returns {number} How far along the axis the value lies, from 0 to 1.
 */
function shareOf(value, { type, range: [first, last] }) {
  return ((type === "log" ? Math.log10(value) : value) - first) / (last - first);
}

/**
 * @param {string[]} paths They are tried in this order.
 * @returns {Promise<boolean>} Whether Plotly has loaded. If it has not, the next chart tries again.
 */
async function loadPlotly(paths) {
  for (const path of paths) {
    await new Promise((done) => {
      const script = document.createElement("script");
      document.head.append(Object.assign(script, { src: addressOf(path), onload: done, onerror: done }));
    });
    if (window.Plotly) return true;
  }
  window.dgsearchPlotly = undefined;
  return false;
}

/**
 * @param {CSSStyleDeclaration} style Of a chart, whose rule in the style sheet holds the theme's colours.
 * @returns {object} A Plotly template.
 */
function themeOf({ color, fontFamily, borderTopColor: faint, outlineColor: ground }) {
  const axis = { gridcolor: faint, zerolinecolor: faint, ticks: "", ticklabelstandoff: 4 };
  return {
    layout: {
      font: { color, family: fontFamily },
      title: { font: { weight: 600 } },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      hoverlabel: { bgcolor: ground, bordercolor: faint, font: { color, family: fontFamily } },
      xaxis: { ...axis, showgrid: false, zeroline: false },
      yaxis: axis,
    },
  };
}
