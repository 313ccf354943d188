const delivered = new Set();
// The browser may ask where to save a file before it reads the file.
const LIFETIME = 600_000; // milliseconds

/**
 * Hand a file to the browser's downloads, once.
 * @param {{data: {id: string, name: string, mime: string, base64: string}}} component
 */
export default function mount({ data: { id, name, mime, base64 } }) {
  if (delivered.has(id)) return;
  delivered.add(id);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const href = URL.createObjectURL(new Blob([bytes], { type: mime }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LIFETIME);
}
