import { html } from "../../../viz/player/dom.js";

/**
 * Show a link with a button that copies it.
 * @param {{parentElement: ShadowRoot, data: {query: string}}} component
 */
export default function mount({ parentElement, data }) {
  // Only the browser knows the player's step. It goes before the graph, which must come last.
  const [view, query] = [new URLSearchParams(), new URLSearchParams(data.query)];
  window.dispatchEvent(new CustomEvent("dgsearch-view", { detail: view }));
  for (const name of ["v", "step", "panels", "predict"]) query.delete(name);
  const parts = [data.query.split("&")[0], String(view), String(query)];
  const address = `${pageAddress()}?${parts.filter(Boolean).join("&")}${location.hash}`;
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
