import { excerpt } from "../faults.js";
import { BARE_AMPERSAND } from "./entities.js";

/** DiFX's own messages are five elements deep at most. */
const MAX_DEPTH = 32;

const NAME = "[A-Za-z_\\u00c0-\\ufffd][\\w:.\\u00b7-\\ufffd-]*";
const BLANK = "[ \\t\\r\\n]";
const OPEN_TAG = new RegExp(
  `<(${NAME})(?:${BLANK}+${NAME}${BLANK}*=${BLANK}*(?:"[^"<]*"|'[^'<]*'))*${BLANK}*(/?)>`,
  "y",
);
const CLOSE_TAG = new RegExp(`</(${NAME})${BLANK}*>`, "y");

/** Markup that holds no elements, by how it starts and ends. */
const OPAQUE = [
  ["<?", "?>"],
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
] as const;

/** Where a text stops being well-formed, and why. */
export interface XmlFault {
  readonly offset: number;
  readonly detail: string;
}

function matchAt(pattern: RegExp, xml: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(xml);
}

function findBareAmpersand(xml: string, start: number, end: number): XmlFault | undefined {
  const index = xml.slice(start, end).search(BARE_AMPERSAND);
  return index < 0 ? undefined : { offset: start + index, detail: "& is not escaped" };
}

/** Opens or closes an element in `open`. Returns the offset after the tag, or what is wrong with it. */
function passTag(xml: string, offset: number, open: string[]): number | string {
  const closing = matchAt(CLOSE_TAG, xml, offset);
  if (closing) {
    const expected = open.pop();
    if (expected === closing[1]) return offset + closing[0].length;
    return `${excerpt(closing[0])} closes ${expected === undefined ? "nothing" : excerpt(`<${expected}>`)}`;
  }
  const opening = matchAt(OPEN_TAG, xml, offset);
  if (!opening) {
    return xml.startsWith("<!DOCTYPE", offset)
      ? "a DOCTYPE is not allowed"
      : `${excerpt(xml.slice(offset))} is not a tag`;
  }
  if (opening[2] === "") open.push(opening[1] as string);
  return open.length > MAX_DEPTH ? `elements are nested over ${MAX_DEPTH} deep` : offset + opening[0].length;
}

/**
 * Finds the first fault in a document or a fragment, in linear time.
 * fast-xml-parser needs this guard: it makes a tree of cut or mismatched XML without complaint.
 */
export function findFault(xml: string): XmlFault | undefined {
  const open: string[] = [];
  let position = 0;
  for (let offset = xml.indexOf("<"); offset >= 0; offset = xml.indexOf("<", position)) {
    const opaque = OPAQUE.find(([start]) => xml.startsWith(start, offset));
    let next: number | string;
    if (opaque) {
      const end = xml.indexOf(opaque[1], offset + opaque[0].length);
      next = end < 0 ? `${opaque[0]} is never closed` : end + opaque[1].length;
    } else {
      next = passTag(xml, offset, open);
    }
    if (typeof next === "string") return { offset, detail: next };
    const fault = findBareAmpersand(xml, position, opaque ? offset : next);
    if (fault) return fault;
    position = next;
  }
  if (open.length > 0)
    return { offset: xml.length, detail: `the text ends inside ${excerpt(`<${open.at(-1)}>`)}` };
  return findBareAmpersand(xml, position, xml.length);
}
