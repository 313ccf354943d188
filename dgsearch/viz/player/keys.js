/**
 * Let the keyboard and a clicker drive a player.
 * @param {import("./player.js").Player} player
 * @param {AbortSignal} signal
 */
export function followKeys(player, signal) {
  /** @type {Record<string, () => void>} */
  const actions = {
    " ": () => player.toggle(),
    ArrowRight: () => player.forward(true),
    PageDown: () => player.forward(true),
    ArrowLeft: () => player.back(true),
    PageUp: () => player.back(true),
    Home: () => player.seek(0),
    End: () => player.seek(player.last),
    "+": () => player.zoom(1.4),
    "=": () => player.zoom(1.4),
    "-": () => player.zoom(1 / 1.4),
    0: () => player.fit(),
    f: () => player.present(!player.presenting),
    Escape: () => player.present(false),
  };
  const blank = () => player.element.closest(".presenting").classList.toggle("blank");
  /** @type {Record<string, () => void>} */
  const whilePresenting = {
    ArrowDown: actions.ArrowRight,
    ArrowUp: actions.ArrowLeft,
    F5: actions[" "],
    t: () => player.toggleTables(),
    b: blank,
    ".": blank,
  };

  /** @param {KeyboardEvent} event */
  const handle = (event) => {
    const path = event.composedPath();
    const target = /** @type {Element} */ (path[0]);
    if (!player.element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (path.some((node) => node.matches?.(".glossary"))) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (!isFor(player, key, path)) return;
    if (event.key === " " || event.key === "Enter") {
      if (target.matches?.("button, .term")) return;
      if (target.matches?.(".pick")) {
        event.preventDefault();
        player.tap(target);
        return;
      }
    }
    const choice = player.quiz.listed[Number(event.key) - 1];
    const act = choice ? () => player.quiz.choose(choice) : (player.presenting && whilePresenting[key]) || actions[key];
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  };
  document.addEventListener("keydown", handle, { signal, capture: true });
}

/**
 * Whether a key is meant for the player. A clicker's keys are, even while the focus rests on a slider or a button.
 * @param {import("./player.js").Player} player
 * @param {string} key
 * @param {Element[]} path The focused element and all around it.
 * @returns {boolean}
 */
function isFor(player, key, path) {
  const [target] = path;
  const paging = key === "PageUp" || key === "PageDown";
  if (target.matches(".quiz input, .cost-field")) return paging;
  if (target.matches(".grip") && key.startsWith("Arrow")) return false;
  if (target.matches(".dial input")) return paging || key === "f" || key === "t";
  if (player.presenting || path.includes(player.element)) return paging || !target.matches("select");
  if (
    path.some((node) => node.matches?.("[role=dialog], [role=listbox], textarea, [aria-expanded=true][role=combobox]"))
  ) {
    return false;
  }
  if (key === "f") return !target.matches("input:not([type=range], [type=radio], [type=checkbox])");
  return paging || target.matches("body, section[tabindex], a, .course :not(select)");
}
