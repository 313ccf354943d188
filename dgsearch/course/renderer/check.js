import { html } from "../../viz/player/dom.js";
import { NOT_KEPT } from "../../viz/player/memory.js";
import { proseOf } from "../../viz/player/prose.js";

/**
 * @typedef {{question: string, answers: {text: string, why: string, right?: boolean}[]}} Check
 */

/**
 * A question whose answers explain themselves. The explanation stays until another answer is chosen.
 * @param {Check} check
 * @param {() => boolean} solved Returns whether the browser has stored the check mark.
 * @returns {HTMLElement[]}
 */
export function checkOf({ question, answers }, solved) {
  const feedback = html("p", { class: "feedback", role: "status" });
  const buttons = answers.map(({ text, why, right }) => {
    const button = html("button", { type: "button", class: "answer" }, text);
    button.onclick = () => {
      button.classList.add(right ? "right" : "wrong");
      feedback.replaceChildren(html("b", {}, right ? "Right. " : "Not quite. "), ...proseOf(why));
      if (right && !solved()) feedback.append(` ${NOT_KEPT}`);
    };
    return button;
  });
  return [html("p", {}, ...proseOf(question)), ...buttons, feedback];
}
