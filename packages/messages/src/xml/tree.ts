import { XMLParser } from "fast-xml-parser";
import { escapeMarkup } from "./entities.js";

/** An element. Its text and attribute values are still escaped. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: readonly XmlNode[];
}

export type XmlNode = XmlElement | string;

/** What fast-xml-parser gives with `preserveOrder`: one key for the content, and `:@` for any attributes. */
type ParsedNode = Readonly<Record<string, unknown>>;

let parser: XMLParser | undefined;

function toNode(parsed: ParsedNode): XmlNode {
  const name = Object.keys(parsed).find((key) => key !== ":@") ?? "";
  if (name === "#text") return String(parsed[name]);
  const content = (parsed[name] as ParsedNode[]).map(toNode);
  // A bracket is escaped so that CDATA is not searched for DiFX's byte escapes.
  if (name === "#cdata") return escapeMarkup(content.join("")).replaceAll("[", "&#91;");
  const attributes = Object.entries((parsed[":@"] ?? {}) as Record<string, string>);
  return { name, content, attributes: new Map(attributes.map(([key, value]) => [key.slice(1), value])) };
}

/** Parses XML in which `findFault` found nothing. */
export function parseXml(xml: string): XmlNode[] {
  parser ??= new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    cdataPropName: "#cdata",
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    parseAttributeValue: false,
    // Byte escapes have to be read before entities, or `&#91;` could not protect a bracket.
    processEntities: false,
    trimValues: false,
    jPath: false,
    // Each element has an object to itself, so a name such as `toString` hides nothing and can be kept.
    onDangerousProperty: (name) => name,
  });
  return (parser.parse(xml) as ParsedNode[]).map(toNode);
}

export function elementsOf(nodes: readonly XmlNode[]): XmlElement[] {
  return nodes.filter((node) => typeof node !== "string");
}

/** Prints nodes as XML again, without comments. */
export function printXml(nodes: readonly XmlNode[]): string {
  let xml = "";
  for (const node of nodes) {
    if (typeof node === "string") {
      xml += node;
      continue;
    }
    xml += `<${node.name}`;
    for (const [name, value] of node.attributes) xml += ` ${name}="${value.replaceAll('"', "&quot;")}"`;
    xml += node.content.length === 0 ? "/>" : `>${printXml(node.content)}</${node.name}>`;
  }
  return xml;
}
