/** The browser has long begun the download by then. */
const LINK_MS = 60_000;

/** Has the browser save a text as a file. */
export function saveAs(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_MS);
}
