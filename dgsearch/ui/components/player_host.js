/**
 * Mount the player in a Streamlit page. Streamlit calls this again on every rerun, and the player stays as it is
 * unless its scene has changed. `Player` and `THEME` are joined on in front of this file.
 * @param {{parentElement: ShadowRoot & {mounted?: object}, data: object, setStateValue: Function,
 *   setTriggerValue: Function}} component
 * @returns {() => void}
 */
export default function mount(component) {
  const { parentElement, data } = component;
  parentElement.mounted ??= create(parentElement);
  const mounted = parentElement.mounted;
  mounted.component = component;
  // On an upright tablet, the window's height would stretch the picture into a strip.
  mounted.host.style.height = `max(${data.least}px, min(100dvh - ${data.reserved}px, 95vw))`;
  if (mounted.scene !== data.scene) {
    mounted.scene = data.scene;
    mounted.player.load(JSON.parse(data.scene));
    mounted.player.element.dataset.scenes = String(++mounted.scenes);
    if (data.first) requestAnimationFrame(() => setTimeout(mounted.painted));
    if (mounted.player.quiz.on || (data.predict && mounted.scenes === 1)) mounted.player.quiz.turn(true);
  }
  return () => {
    mounted.player.destroy();
    mounted.host.remove();
    parentElement.mounted = undefined;
  };
}

/**
 * @param {ShadowRoot} parent
 * @returns {object}
 */
function create(parent) {
  // Streamlit merges quick reruns, so every click goes into a log, and the server reads on where it left off.
  const log = { id: Math.random(), events: [] };
  const tell = (/** @type {string} */ kind) => (/** @type {unknown} */ value) => {
    log.events.push([kind, value]);
    mounted.component.setStateValue("log", { id: log.id, events: [...log.events] });
  };
  const hooks = { pick: tell("pick"), save: tell("save") };
  const mounted = { player: new Player(THEME, hooks), host: document.createElement("div"), scenes: 0 };
  mounted.painted = () => tell("painted")(null);
  hooks.beyond = (/** @type {number} */ way) => mounted.component.data.chapters && tell("beyond")(way);
  mounted.host.append(mounted.player.element);
  parent.append(mounted.host);
  return mounted;
}
