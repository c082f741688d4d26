import { messageOf } from "@difx/text";
import { type Repairs, unencodable } from "../faults.js";
import type { MessageKind, MessageOf } from "../types/message.js";
import { printXml, type XmlElement, type XmlNode } from "../xml/tree.js";

/** The elements of one payload, by name. */
export type Found = ReadonlyMap<string, readonly XmlElement[]>;

/** How one value is read from a payload and written to one. */
export interface Field<Value> {
  /** The elements that it takes. */
  readonly names: readonly string[];
  /** The elements, these or inside these, that hold text. */
  readonly values: readonly string[];
  read(found: Found, repairs: Repairs): Value;
  write(value: Value): string;
}

/** A field for each key of an object, in the order in which they are sent. */
export type Fields<Value> = { readonly [Key in keyof Required<Value>]: Field<Value[Key]> };

/** How one kind of message is sent. */
export interface Layout<Payload = object> {
  /** The header's `type`. */
  readonly type: string;
  /** The element round the fields, if there is one. */
  readonly wrapper?: string;
  readonly payload: Field<Payload>;
}

export type Layouts<Kind extends MessageKind> = {
  readonly [Each in Kind]: Layout<Omit<MessageOf<Each>, "kind" | "header">>;
};

/** Finds the named elements at any depth, as DiFX does, but not inside one another. */
export function findElements(nodes: readonly XmlNode[], names: readonly string[]): Found {
  const found = new Map<string, XmlElement[]>();
  function visit(node: XmlNode): void {
    if (typeof node === "string") return;
    if (!names.includes(node.name)) node.content.forEach(visit);
    else if (found.has(node.name)) found.get(node.name)?.push(node);
    else found.set(node.name, [node]);
  }
  nodes.forEach(visit);
  return found;
}

/** What the named element holds, still escaped. As in DiFX, the last one that is not empty counts. */
export function contentOf(found: Found, name: string): string {
  return printXml(found.get(name)?.findLast((element) => element.content.length > 0)?.content ?? []);
}

export function tag(name: string, xml: string): string {
  return `<${name}>${xml}</${name}>`;
}

/** An object made of fields. A field that reads as `undefined` gets no key. */
export function record<Value>(fields: Fields<Value>): Field<Value> {
  const entries = Object.entries(fields) as [keyof Value & string, Field<unknown>][];
  return {
    names: entries.flatMap(([, field]) => field.names),
    values: entries.flatMap(([, field]) => field.values),
    read(found, repairs): Value {
      const value: Record<string, unknown> = {};
      for (const [key, field] of entries) {
        const item = field.read(found, repairs);
        if (item !== undefined) value[key] = item;
      }
      return value as Value;
    },
    write(value): string {
      let xml = "";
      for (const [key, field] of entries) {
        try {
          xml += field.write(value[key]);
        } catch (error) {
          throw unencodable(value[key] === undefined ? `${key} is missing` : `${key}: ${messageOf(error)}`);
        }
      }
      return xml;
    },
  };
}

/** A field that is left out when it has no value, and has none when it is absent or empty. */
export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return {
    ...field,
    read: (found, repairs) =>
      field.names.some((name) => contentOf(found, name) !== "") ? field.read(found, repairs) : undefined,
    write: (value) => (value === undefined ? "" : field.write(value)),
  };
}

/** An element with fields of its own, whose names may also occur outside it. */
export function nested<Value>(name: string, inner: Field<Value>): Field<Value> {
  return {
    names: [name],
    values: inner.values,
    read: (found, repairs) =>
      inner.read(findElements(found.get(name)?.at(-1)?.content ?? [], inner.names), repairs),
    write: (value) => tag(name, inner.write(value)),
  };
}

/** A list in elements of their own, such as `bin0` to `bin7`. */
export function numbered<Item>(fields: readonly Field<Item>[]): Field<readonly Item[]> {
  return {
    names: fields.flatMap((field) => field.names),
    values: fields.flatMap((field) => field.values),
    read: (found, repairs) => fields.map((field) => field.read(found, repairs)),
    write(items): string {
      if (items.length > fields.length)
        throw unencodable(`there is room for ${fields.length}, not ${items.length}`);
      return items.map((item, index) => fields[index]?.write(item)).join("");
    },
  };
}
