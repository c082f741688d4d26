import { excerpt, unencodable } from "../faults.js";

const CHARACTERS: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ENTITIES = new Map(Object.entries(CHARACTERS).map(([name, character]) => [character, `&${name};`]));

const NAMES = "lt|gt|amp|quot|apos|#\\d{1,7}|#x[\\da-fA-F]{1,6}";
const REFERENCE = new RegExp(`&(${NAMES});`, "g");

/** Each `&` that starts no reference. */
export const BARE_AMPERSAND = new RegExp(`&(?!(?:${NAMES});)`, "g");

/** What XML 1.0 cannot hold, even as a reference. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/** Replaces entities and character references. One that names no character stays as it is. */
export function unescapeXml(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(REFERENCE, (reference: string, name: string) => {
    if (!name.startsWith("#")) return CHARACTERS[name] ?? reference;
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}

/** Escapes markup, and the white space that a parser would change. */
export function escapeMarkup(text: string): string {
  return text.replace(
    /[<>&"'\t\n\r]/g,
    (character) => ENTITIES.get(character) ?? `&#${character.charCodeAt(0)};`,
  );
}

/** Returns the text, unless it has a character at which DiFX's parser would stop. */
export function requireXmlCharacters(text: string): string {
  if (FORBIDDEN.test(text))
    throw unencodable(`${excerpt(text)} has a control character that XML cannot hold`);
  return text;
}

/** Text as the content of an element or attribute that is to be sent. */
export function escapeXml(text: string): string {
  return escapeMarkup(requireXmlCharacters(text));
}
