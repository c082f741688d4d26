import { excerpt, malformed, type Repairs } from "./faults.js";
import { findElements } from "./layouts/field.js";
import { HEADER, SEQ_NUMBER } from "./layouts/header.js";
import { kindOf, LAYOUTS } from "./layouts/index.js";
import type { DifxMessage } from "./types/message.js";
import { elementsOf, parseXml, printXml, type XmlElement, type XmlNode } from "./xml/tree.js";

function rootOf(nodes: readonly XmlNode[]): XmlElement {
  const [root, second] = elementsOf(nodes);
  if (root === undefined) throw malformed("there is no <difxMessage>");
  if (root.name !== "difxMessage")
    throw malformed(`expected <difxMessage>, not ${excerpt(`<${root.name}>`)}`);
  if (second !== undefined) throw malformed(`${excerpt(`<${second.name}>`)} follows the message`);
  return root;
}

function partOf(root: XmlElement, name: string): readonly XmlNode[] {
  const [part, second] = elementsOf(root.content).filter((element) => element.name === name);
  if (part === undefined || second !== undefined)
    throw malformed(`the message has ${part ? "a second" : "no"} <${name}>`);
  return part.content;
}

function isSeqNumber(node: XmlNode): boolean {
  return typeof node !== "string" && node.name === "seqNumber";
}

/** Decodes well-formed XML of any layout, through fast-xml-parser. */
export function decodeTree(xml: string, repairs: Repairs): DifxMessage {
  const root = rootOf(parseXml(xml));
  const { type, ...sender } = HEADER.read(findElements(partOf(root, "header"), HEADER.names), repairs);
  const body = partOf(root, "body");
  const seqNumber = SEQ_NUMBER.read(findElements(body.filter(isSeqNumber), SEQ_NUMBER.names), repairs);
  const header = seqNumber === undefined ? sender : { ...sender, seqNumber };

  const content = body.filter((node) => !isSeqNumber(node));
  const kind = kindOf(type, content);
  if (kind === undefined) return { kind: "unknown", header, type, body: printXml(content).trim() };
  const { payload } = LAYOUTS[kind];
  return { kind, header, ...payload.read(findElements(content, payload.names), repairs) } as DifxMessage;
}
