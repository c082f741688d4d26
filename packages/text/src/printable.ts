/**
 * Makes text from a file or message safe to show on one line of a terminal or log:
 * control characters other than tab become `\x1b` and the like.
 */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    character === "\t" ? character : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** A user's text in quotes, short and safe enough for an error message. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}…` : text)}"`;
}
