/**
 * Let the keyboard and a clicker drive a player. It listens while the focus is inside it, or on nothing in particular.
 * @param {import("./player.js").Player} player
 * @param {AbortSignal} signal
 */
export function followKeys(player, signal) {
  /** @type {Record<string, () => void>} */
  const actions = {
    " ": () => player.toggle(),
    ArrowRight: () => player.forward(),
    PageDown: () => player.forward(),
    ArrowLeft: () => player.back(),
    PageUp: () => player.back(),
    Home: () => player.seek(0),
    End: () => player.seek(player.last),
    "+": () => player.zoom(1.4),
    "=": () => player.zoom(1.4),
    "-": () => player.zoom(1 / 1.4),
    0: () => player.fit(),
    f: () => player.present(!player.presenting),
    Escape: () => player.present(false),
  };
  /** @type {Record<string, () => void>} */
  const whilePresenting = {
    ArrowDown: actions.ArrowRight,
    ArrowUp: actions.ArrowLeft,
    F5: actions[" "],
    b: () => player.element.classList.toggle("blank"),
    ".": () => player.element.classList.toggle("blank"),
  };

  /** @param {KeyboardEvent} event */
  const handle = (event) => {
    const path = event.composedPath();
    const target = /** @type {Element} */ (path[0]);
    const idle = target === document.body || target.matches?.("section[tabindex]");
    if (!player.element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!(idle || player.presenting || path.includes(player.element)) || target.matches?.("select")) return;
    if (event.key === " " || event.key === "Enter") {
      if (target.matches?.("button")) return;
      if (target.matches?.(".pick")) {
        event.preventDefault();
        player.tap(target);
        return;
      }
    }
    const choice = player.quiz.choices[Number(event.key) - 1];
    const act = choice
      ? () => player.quiz.answer(choice)
      : (player.presenting && whilePresenting[event.key]) || actions[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  };
  document.addEventListener("keydown", handle, { signal });
}
