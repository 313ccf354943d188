import { html } from "./dom.js";
import { proseOf } from "./prose.js";

const GAP = 8; // pixels

/**
 * Let every element with `data-term` inside `container` open its entry. An empty term opens them all.
 * @param {HTMLElement} container
 * @param {AbortSignal} signal
 */
export function followTerms(container, signal) {
  const card = html("div", { class: "glossary", popover: "auto", role: "dialog", "aria-label": "Glossary" });
  container.append(card);
  signal.addEventListener("abort", () => card.remove());

  /** @param {Event} event */
  const open = (event) => {
    const anchor = /** @type {Element} */ (event.target).closest?.("[data-term]");
    if (!anchor || (event instanceof KeyboardEvent && event.key !== "Enter" && event.key !== " ")) return;
    event.preventDefault();
    event.stopPropagation();
    const beside = card.contains(anchor) ? null : anchor.getBoundingClientRect();
    fill(card, anchor.getAttribute("data-term"));
    if (!card.matches(":popover-open")) card.showPopover();
    place(card, beside);
    card.querySelector("button").focus({ preventScroll: true });
  };
  for (const kind of ["click", "keydown"]) container.addEventListener(kind, open, { signal });
}

/**
 * @param {HTMLElement} card
 * @param {string} key
 */
function fill(card, key) {
  const terms = GLOSSARY.terms.filter((term) => !key || term.key === key);
  terms.sort((a, b) => a.name.localeCompare(b.name));
  const entries = terms.flatMap((term) => [
    html("dt", {}, term.name),
    html("dd", {}, ...proseOf(term.meaning, new Set([term.key]))),
  ]);
  const close = html("button", { type: "button" }, "Close");
  close.onclick = () => card.hidePopover();
  const all = key ? [html("button", { type: "button", "data-term": "" }, "All terms")] : [];
  card.classList.toggle("whole", !key);
  card.replaceChildren(html("dl", { tabindex: 0 }, ...entries), html("div", {}, close, ...all));
}

/**
 * Below the word, or above it where there is no room. A term inside the card leaves the card where it is.
 * @param {HTMLElement} card
 * @param {?DOMRect} word
 */
function place(card, word) {
  const { width, height, left, top } = card.getBoundingClientRect();
  const below = word && word.bottom + GAP + height < innerHeight;
  const [x, y] = word ? [word.left, below ? word.bottom + GAP : word.top - GAP - height] : [left, top];
  card.style.left = `${Math.max(GAP, Math.min(x, innerWidth - width - GAP))}px`;
  card.style.top = `${Math.max(GAP, Math.min(y, innerHeight - height - GAP))}px`;
}
