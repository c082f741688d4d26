import { HostError } from "@difx/host/core";
import { unsupported } from "../errors.js";

// The original pastes the fields of a request into shell commands. What can be quoted is; the rest is refused.

/** It cuts each command here without a word, and runs what is left. */
const COMMAND_BYTES = 1023;
const ODD = /[^\w@%+=:,./~#\u00a0-\u{10ffff}-]/u;
const CONTROL = /[\p{Cc}\p{Cs}\ufffd-\uffff]/u;
/** `rm`, `mv` and `cp` are put in double quotes for a second shell, which may be csh. */
const UNQUOTABLE_TWICE = /["$`\\!]/;

function shown(character: string): string {
  return character === " " ? "a blank" : JSON.stringify(character);
}

/** The path with no slash at its end, which would make a command follow a link. */
export function absolute(path: string): string {
  if (!path.startsWith("/") || path.includes("\0")) {
    throw new HostError("BAD_REQUEST", `${path}: not an absolute path`);
  }
  const [control] = CONTROL.exec(path) ?? [];
  if (control) throw unsupported(path, `cannot be sent a name with ${shown(control)} in it`);
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** Text as one word for a shell. */
export function quoted(text: string): string {
  const [control] = CONTROL.exec(text) ?? [];
  if (control) throw unsupported(text, `cannot be sent a word with ${shown(control)} in it`);
  return text === "" || ODD.test(text) || /^[~#]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : text;
}

/** A path for `rm`, `mv` or `cp`. Its first slash stays bare, since the server looks for that. */
export function quotedTwice(path: string): string {
  const whole = absolute(path);
  const [odd] = UNQUOTABLE_TWICE.exec(whole) ?? [];
  if (odd) throw unsupported(path, `would let its shell read the ${shown(odd)} in this name`);
  return ODD.test(whole) ? `/${quoted(whole.slice(1))}` : whole;
}

/** A path that the server both opens itself and gives to a shell, so that no quoting suits both. */
export function plain(path: string): string {
  const whole = absolute(path);
  const [odd] = ODD.exec(whole) ?? [];
  if (odd) throw unsupported(path, `cannot transfer or run a file with ${shown(odd)} in its path`);
  return whole;
}

/** The name of a node, module or command, which must not pass for an option or for two words. */
export function word(what: string, text: string): string {
  if (/^\w[\w.:@+,-]*$/.test(text)) return text;
  throw new HostError("BAD_REQUEST", `"${text}" is not ${what}`);
}

/** `words` is the server's command, or one at least as long. */
export function requireFit(subject: string, ...words: readonly string[]): void {
  const length = Buffer.byteLength(words.join(" "));
  if (length <= COMMAND_BYTES) return;
  const why = `the original guiServer would cut its command of ${length} bytes at ${COMMAND_BYTES}`;
  throw new HostError("TOO_LARGE", `${subject}: ${why}; use shorter paths`);
}
