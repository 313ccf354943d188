/**
 * Let the terms of the whole page open the glossary. `followTerms` is joined on in front of this file.
 * @param {{parentElement: HTMLElement & {listeners?: AbortController}}} component
 * @returns {() => void}
 */
export default function mount({ parentElement }) {
  parentElement.listeners ??= listen(parentElement);
  return () => {
    parentElement.listeners?.abort();
    parentElement.listeners = undefined;
  };
}

/**
 * @param {HTMLElement} themed An element that has the theme's `color-scheme`, which the body and dialogs lack.
 * @returns {AbortController}
 */
function listen(themed) {
  const listeners = new AbortController();
  const { signal } = listeners;
  /** @param {Event} event */
  const prepare = ({ target }) => {
    if (!target.closest?.("[data-term]")) return;
    // A dialog shuts out all that lies outside it, so it needs a card of its own.
    const container = target.closest("[role=dialog]:not(.glossary)") ?? document.body;
    const card = () => container.querySelector(":scope > .glossary");
    if (!card()) followTerms(container, signal);
    card().style.colorScheme = getComputedStyle(themed).colorScheme;
  };
  for (const kind of ["click", "keydown"]) document.addEventListener(kind, prepare, { capture: true, signal });
  themed.dataset.glossary = "ready";
  return listeners;
}
