import { html } from "../../viz/player/dom.js";
import { proseOf } from "../../viz/player/prose.js";

/**
 * @typedef {{question: string, answers: {text: string, why: string, right?: boolean}[]}} Check
 */

/**
 * A question whose answers explain themselves. The explanation stays until another answer is chosen.
 * @param {Check} check
 * @param {() => void} solved
 * @returns {HTMLElement[]}
 */
export function checkOf({ question, answers }, solved) {
  const feedback = html("p", { class: "feedback", role: "status" });
  const buttons = answers.map(({ text, why, right }) => {
    const button = html("button", { type: "button", class: "answer" }, text);
    button.onclick = () => {
      button.classList.add(right ? "right" : "wrong");
      feedback.replaceChildren(html("b", {}, right ? "Right. " : "Not quite. "), ...proseOf(why));
      if (right) solved();
    };
    return button;
  });
  return [html("p", {}, ...proseOf(question)), ...buttons, feedback];
}
