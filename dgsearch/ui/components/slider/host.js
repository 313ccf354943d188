import { html, setText } from "../../../viz/player/dom.js";
import { Slider } from "./slider.js";

/**
 * `labelHtml` has been escaped by the server. `problem` says why the last entry was refused.
 * @typedef {import("./slider.js").SliderData & {labelHtml: string, inField: string, problem: string,
 *   stamp: import("../events/server.js").Stamp}} Data
 */

/**
 * Mount a slider with its label and its field. Streamlit calls this again whenever the data changes.
 * @param {{parentElement: HTMLElement & {update?: (data: Data) => void}, data: Data}} component
 */
export default function mount({ parentElement, data }) {
  parentElement.update ??= create(parentElement);
  parentElement.update(data);
}

/**
 * @param {HTMLElement} parent
 * @returns {(data: Data) => void}
 */
function create(parent) {
  const label = html("p", { class: "label" });
  const field = html("input", { type: "text", autocomplete: "off", spellcheck: "false", enterkeyhint: "done" });
  const problem = html("p", { class: "note error", role: "alert", hidden: "" });
  let isEdited = false;
  let labelHtml = "";
  const slider = new Slider((shown) => {
    field.value = shown;
  });
  const enter = () => {
    isEdited = false;
    slider.enter(field.value);
  };
  field.oninput = () => {
    isEdited = true;
  };
  field.addEventListener("blur", () => isEdited && enter());
  field.addEventListener("keydown", ({ key }) => key === "Enter" && enter());
  parent.append(html("div", { class: "slider" }, label, field, slider.track, slider.output, problem));

  return (data) => {
    if (labelHtml !== data.labelHtml) label.innerHTML = labelHtml = data.labelHtml;
    field.setAttribute("aria-label", `${data.label}, typed`);
    if (!slider.update(data, data.stamp)) return;
    if (!isEdited && field.value !== data.inField) field.value = data.inField;
    setText(problem, data.problem);
    problem.hidden = !data.problem;
  };
}
