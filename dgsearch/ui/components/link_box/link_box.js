import { html } from "../../../viz/player/dom.js";

/**
 * Show a link with a button that copies it.
 * @param {{parentElement: ShadowRoot, data: {query: string}}} component
 */
export default function mount({ parentElement, data }) {
  const address = `${pageAddress()}?${data.query}`;
  const input = html("input", { readonly: "", value: address, "aria-label": "Link" });
  const button = html("button", { type: "button", "aria-live": "polite" }, "Copy");
  input.onfocus = () => input.select();
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(address);
      button.textContent = "Copied";
    } catch {
      // A page on plain HTTP, as a class sees it, has no `navigator.clipboard`.
      input.select();
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
  };
  parentElement.querySelector(".link")?.remove();
  parentElement.append(html("div", { class: "link" }, input, button));
}

/** @returns {string} The address of this page, or of the host's own page where that shows the app in a frame. */
function pageAddress() {
  try {
    return top.location.origin + top.location.pathname;
  } catch {
    return location.origin + location.pathname;
  }
}
