import { type Repairs, unencodable } from "../faults.js";
import {
  readInteger,
  readProse,
  readReal,
  readText,
  writeInteger,
  writeProse,
  writeReal,
} from "../values.js";
import { escapeXml, unescapeXml } from "../xml/entities.js";
import { printXml, type XmlElement } from "../xml/tree.js";
import { contentOf, type Field, tag } from "./field.js";

/** A value in one element. An absent element reads like an empty one. */
export function scalar<Value>(
  name: string,
  read: (xml: string, repairs: Repairs) => Value,
  write: (value: Value) => string,
): Field<Value> {
  return {
    names: [name],
    values: [name],
    read: (found, repairs) => read(contentOf(found, name), repairs),
    write: (value) => tag(name, write(value)),
  };
}

/** Text, trimmed. */
export function text(name: string): Field<string> {
  return scalar(name, readText, escapeXml);
}

/** Text in a request, which is not trimmed: `rm` of "a " must not remove "a". */
export function verbatim(name: string): Field<string> {
  return scalar(name, unescapeXml, escapeXml);
}

/** Text that may have byte escapes. */
export function prose(name: string): Field<string> {
  return scalar(name, readProse, writeProse);
}

export function integer(name: string, absent = 0): Field<number> {
  return scalar(name, (xml) => readInteger(readText(xml)) ?? absent, writeInteger);
}

/** A real number, which DiFX writes with so many decimals. */
export function real(name: string, decimals: number): Field<number> {
  return scalar(
    name,
    (xml) => readReal(readText(xml)) ?? 0,
    (value) => writeReal(value, decimals),
  );
}

/** A 32-bit word, sent in hexadecimal. */
export function word(name: string): Field<number> {
  return scalar(
    name,
    (xml) => Number.parseInt(readText(xml), 16) >>> 0,
    (value) => {
      if (value !== value >>> 0) throw unencodable(`${value} is not an unsigned 32-bit number`);
      return `0x${value.toString(16).padStart(8, "0")}`;
    },
  );
}

/** A list of texts, each in an element of the same name. Empty ones are skipped. */
export function texts(name: string, read: (xml: string) => string): Field<readonly string[]> {
  return {
    names: [name],
    values: [name],
    read: (found) =>
      (found.get(name) ?? []).map((element) => read(printXml(element.content))).filter(Boolean),
    write: (items) => items.map((item) => tag(name, escapeXml(item))).join(""),
  };
}

export function attribute(element: XmlElement | undefined, name: string): string {
  return readText(element?.attributes.get(name) ?? "");
}

export function emptyTag(name: string, attributes: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  return `<${name}${pairs.join("")}/>`;
}

/** A list of items, each in the attributes of an empty element. One that reads as `undefined` is skipped. */
export function rows<Item>(
  name: string,
  read: (element: XmlElement) => Item | undefined,
  write: (item: Item) => Readonly<Record<string, string>>,
): Field<readonly Item[]> {
  return {
    names: [name],
    values: [],
    read: (found) => (found.get(name) ?? []).map(read).filter((item) => item !== undefined),
    write: (items) => items.map((item) => emptyTag(name, write(item))).join(""),
  };
}
