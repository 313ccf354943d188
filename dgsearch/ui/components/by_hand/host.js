/**
 * Mount the board in a Streamlit page, anew whenever its problem changes. `Board` is joined on in front of this file.
 * @param {{parentElement: ShadowRoot & {mounted?: {posed: string, board: object}},
 *   data: {posed: string, problem: string}}} component
 * @returns {() => void}
 */
export default function mount({ parentElement, data }) {
  if (parentElement.mounted?.posed !== data.posed) {
    parentElement.mounted?.board.destroy();
    parentElement.mounted = { posed: data.posed, board: new Board(JSON.parse(data.posed), data.problem) };
    parentElement.append(parentElement.mounted.board.element);
  }
  return () => {
    parentElement.mounted?.board.destroy();
    parentElement.mounted = undefined;
  };
}
