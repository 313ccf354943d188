import { html } from "../../viz/player/dom.js";

/**
 * Show a link with a button that copies it.
 * @param {{parentElement: ShadowRoot, data: {address: string}}} component
 */
export default function mount({ parentElement, data }) {
  const input = html("input", { readonly: "", value: data.address, "aria-label": "Link" });
  const button = html("button", { type: "button", "aria-live": "polite" }, "Copy");
  input.onfocus = () => input.select();
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(data.address);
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
