/**
 * Makes text from a file or message safe to show on one line of a terminal or log:
 * control characters other than tab become `\x1b` and the like.
 */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    character === "\t" ? character : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}
