const MOST_ZOOM = 60;

/**
 * Zoom by a factor, keeping one spot still. The spot is in shares of the picture, from its centre.
 * @param {import("./stage.js").Camera} camera
 * @param {number} factor
 * @param {number[]} [spot]
 */
export function zoomBy(camera, factor, [x, y] = [0, 0]) {
  const zoom = Math.min(MOST_ZOOM, Math.max(0.3, camera.zoom * factor));
  camera.x = x + ((camera.x - x) * zoom) / camera.zoom;
  camera.y = y + ((camera.y - y) * zoom) / camera.zoom;
  camera.zoom = zoom;
}

/**
 * Let the wheel and a pinch zoom, and a drag pan. A press that does not move is a tap.
 * @param {HTMLElement} element
 * @param {import("./stage.js").Camera} camera
 * @param {() => void} moved
 * @param {(target: EventTarget, event: PointerEvent) => void} tapped
 */
export function followGestures(element, camera, moved, tapped) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  let travelled = 0;
  /** @type {?EventTarget} */
  let pressed = null;

  /** @param {MouseEvent} event */
  const spotOf = (event) => {
    const box = element.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width - 0.5, (event.clientY - box.top) / box.height - 0.5];
  };
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(camera, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), spotOf(event));
    moved();
  });
  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    [travelled, pressed] = [0, event.target];
    pointers.set(event.pointerId, spotOf(event));
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = spotOf(event);
    const other = [...pointers.values()].find((spot) => spot !== before);
    pointers.set(event.pointerId, now);
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    if (other) {
      const apart = (/** @type {number[]} */ spot) =>
        Math.hypot((spot[0] - other[0]) * element.clientWidth, (spot[1] - other[1]) * element.clientHeight) || 1;
      zoomBy(camera, apart(now) / apart(before), other);
    } else {
      camera.x += now[0] - before[0];
      camera.y += now[1] - before[1];
    }
    moved();
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < 0.015 && pressed) tapped(pressed, event);
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}
