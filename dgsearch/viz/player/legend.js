import { html, svg } from "./dom.js";
import { markerPath, paintOf } from "./stage.js";

/**
 * The entries of a scene's legend.
 * @param {import("./tracks.js").Scene} scene
 * @param {import("./tracks.js").Theme} theme
 * @returns {HTMLElement[]}
 */
export function legendOf(scene, theme) {
  const entries = (scene.legend ?? []).map(([name, meaning]) => {
    const style = theme.styles[name];
    const d = style.size ? `M11 8${markerPath(style.marker, 6)}` : "M1 8h20";
    const path = svg("path", { d });
    path.style.cssText = paintOf(style, 0.8);
    return html("span", {}, svg("svg", { viewBox: "0 0 22 16", "aria-hidden": "true" }, path), meaning);
  });
  if (scene.ramp) {
    const ramp = html("i", { class: "ramp" });
    ramp.style.background = `linear-gradient(to right, ${theme.ramp.join(", ")})`;
    entries.push(html("span", {}, scene.ramp[0], ramp, scene.ramp[1]));
  }
  return entries;
}
