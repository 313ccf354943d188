// A module outlives its page, so a reader who tries a chapter on their own graph comes back to that chapter.
const progress = { place: "" };

/**
 * Mount the course or an exercise in a Streamlit page. `Course` and `Practice` are joined on in front of this file.
 * @param {{parentElement: ShadowRoot & {mounted?: object}, setTriggerValue: Function,
 *   data: {course?: string, start?: ?string, exercise?: string, kinds?: string}}} component
 * @returns {() => void}
 */
export default function mount(component) {
  const { parentElement, data } = component;
  parentElement.mounted ??= { view: create(parentElement, data) };
  const { mounted } = parentElement;
  mounted.component = component;
  if (data.exercise && data.exercise !== mounted.exercise) mounted.view.open(JSON.parse(data.exercise));
  mounted.exercise = data.exercise;
  return () => {
    mounted.view.destroy();
    parentElement.mounted = undefined;
  };
}

/**
 * @param {ShadowRoot & {mounted?: object}} parent
 * @param {{course?: string, start?: ?string, kinds?: string}} data
 * @returns {object}
 */
function create(parent, { course, start, kinds }) {
  const wish = (/** @type {string} */ name) => (/** @type {string} */ argument) =>
    parent.mounted.component.setTriggerValue("wish", [name, argument ?? ""]);
  const moved = (/** @type {string} */ place) => {
    progress.place = place;
  };
  const share = wish("share");
  const view = course
    ? new Course(JSON.parse(course), {
        moved,
        share,
        leave: wish("leave"),
        practise: wish("practise"),
      })
    : new Practice(JSON.parse(kinds), { share, another: wish("another") });
  parent.append(view.element);
  if (course) view.followAddress(start || progress.place);
  return view;
}
