import type { Repairs } from "../faults.js";
import { findFault } from "./check.js";
import { BARE_AMPERSAND, escapeMarkup } from "./entities.js";

/** DiFX's call for a parameter with two indices closes the second as if it were the first. */
function repairIndex(xml: string, repairs: Repairs): string {
  return xml.replace(/<index2>(-?\d+)<\/index1>/, (_, index: string) => {
    repairs.add("<index2> closed as <index1>");
    return `<index2>${index}</index2>`;
  });
}

/** A value that is not XML was copied raw, so all of it is literal, even what looks like an entity. */
function escapeRawValues(xml: string, fields: ReadonlySet<string>, repairs: Repairs): string {
  const opening = /<(\w+)>/g;
  let repaired = "";
  let copied = 0;
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const name = match[1] as string;
    if (!fields.has(name)) continue;
    const start = opening.lastIndex;
    const end = xml.indexOf(`</${name}>`, start);
    if (end < 0) break;
    const value = xml.slice(start, end);
    // A value that opens its own element again is two fields run together, and is not guessed at.
    if (value.includes(match[0])) break;
    if (findFault(value)) {
      repairs.add(`unescaped text in <${name}>`);
      repaired += xml.slice(copied, start) + escapeMarkup(value);
      copied = end;
    }
    opening.lastIndex = end;
  }
  return repaired + xml.slice(copied);
}

/** Mends the faults that DiFX and its clients are known to make. `fields` names the elements that hold values. */
export function repairXml(xml: string, fields: ReadonlySet<string>, repairs: Repairs): string {
  const repaired = escapeRawValues(repairIndex(xml, repairs), fields, repairs);
  if (!findFault(repaired)) return repaired;
  // What is left may be in an attribute, or in a field of an unknown message.
  repairs.add("an unescaped &");
  return repaired.replace(BARE_AMPERSAND, "&amp;");
}
