// All that the frame's script knows of Streamlit's own markup, which a release of it may change.

const NARROW = "(max-width: 768px)";
const OPEN = "[data-testid=stExpandSidebarButton]";
const CLOSE = "[data-testid=stSidebarCollapseButton] button";

// A module outlives its page, so this holds for the whole visit.
let lastPage = "";

/**
 * Tell the style sheet which page this is. On a phone, close the sidebar when a page arrives: Streamlit may
 * leave it open, even from an earlier visit.
 * @param {{data: {page: string}}} component
 */
export default function uncoverPage({ data }) {
  const covers = matchMedia(NARROW).matches && !document.querySelector(OPEN);
  if (covers && data.page !== lastPage) document.querySelector(CLOSE)?.click();
  lastPage = data.page;
  document.documentElement.dataset.page = data.page;
}
