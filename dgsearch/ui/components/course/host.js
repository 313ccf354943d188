// A module outlives its page, so a reader who tries a chapter on their own graph comes back to that chapter.
const progress = { place: "", solved: new Set() };

/**
 * Mount the course in a Streamlit page. `Course` is joined on in front of this file. The address follows the reader,
 * so that it can be passed on.
 * @param {{parentElement: ShadowRoot & {mounted?: () => void}, data: {course: string, start: ?string},
 *   setTriggerValue: Function}} component
 * @returns {() => void}
 */
export default function mount({ parentElement, data, setTriggerValue }) {
  if (parentElement.mounted) return parentElement.mounted;
  const course = new Course(JSON.parse(data.course), {
    solved: progress.solved,
    leave: (chapter) => setTriggerValue("leave", chapter),
    moved: (place) => {
      progress.place = place;
      history.replaceState(history.state, "", `#${place}`);
    },
  });
  const follow = () => course.open(location.hash.slice(1) || data.start || progress.place);
  parentElement.append(course.element);
  follow();
  addEventListener("hashchange", follow, { signal: course.listeners.signal });
  parentElement.mounted = () => {
    course.destroy();
    parentElement.mounted = undefined;
  };
  return parentElement.mounted;
}
