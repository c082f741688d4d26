/** One clean, LF-ended text as people's editors really save it, by the name of each form. */
export function savedForms(text: string): [name: string, bytes: Uint8Array][] {
  const forms: Record<string, Buffer> = {
    CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: Buffer.from(text.replaceAll("\n", "\r")),
    "a BOM": Buffer.from(`\ufeff${text}`),
    "UTF-16LE": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "Latin-1": Buffer.from(text, "latin1"),
    "no last newline": Buffer.from(text.replace(/\n+$/, "")),
    "trailing blanks": Buffer.from(text.replaceAll("\n", " \t\n")),
    "blank lines": Buffer.from(`\n${text.replaceAll("\n", "\n\n")}`),
  };
  return Object.entries(forms).map(([name, bytes]) => [name, new Uint8Array(bytes)]);
}
