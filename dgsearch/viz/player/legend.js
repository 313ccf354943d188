import { html, svg } from "./dom.js";
import { markerPath } from "./paths.js";
import { withTerms } from "./prose.js";
import { paintOf } from "./stage.js";
import { styleLink } from "./tracks.js";

/**
 * The entries of a scene's legend.
 * @param {import("./tracks.js").Scene} scene
 * @param {import("./tracks.js").Theme} theme
 * @param {(links: string[]) => void} hover
 * @returns {HTMLElement[]}
 */
export function legendOf(scene, theme, hover) {
  const entries = (scene.legend ?? []).map(([name, meaning]) => {
    const style = theme.styles[name];
    const d = style.size
      ? `M11 8${markerPath(style.marker, Math.min(6, style.size))}`
      : style.fill
        ? "M2 3h18v10h-18z"
        : "M1 8h20";
    const path = svg("path", { d });
    path.style.cssText = paintOf(style, 0.8);
    const swatch = svg("svg", { viewBox: "0 0 22 16", "aria-hidden": "true" }, path);
    const entry = html("div", { "data-marks": styleLink(name) }, swatch, html("span", {}, ...withTerms(meaning)));
    entry.onpointerenter = () => hover(["", styleLink(name)]);
    entry.onpointerleave = () => hover([]);
    return entry;
  });
  const lights = new Set(scene.steps.flatMap((step) => step.lights ?? []));
  if (scene.views.some((view) => view.shapes.some((shape) => lights.has(shape.links?.[0])))) {
    entries.push(html("div", {}, html("i", { class: "lights" }), "highlighted at this step"));
  }
  if (scene.ramp) {
    const ramp = html("i", { class: "ramp" });
    ramp.style.background = `linear-gradient(to right, ${theme.ramp.join(", ")})`;
    entries.push(html("div", {}, html("span", {}, ...withTerms(scene.ramp[0])), ramp, scene.ramp[1]));
  }
  if (scene.notice) entries.push(html("div", { class: "notice" }, scene.notice));
  return entries;
}
