import { ParseError, type ReadOptions, readSource, type TextInput } from "@difx/text";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { MAX_SETTINGS_BYTES } from "../document.js";

export interface Element {
  readonly text: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

const ROOT = "doiSystemConfig";

function elementOf(parsed: unknown): Element {
  if (typeof parsed === "string") return { text: parsed, attributes: {} };
  const { "#text": text = "", $: attributes = {} } = parsed as {
    "#text"?: string;
    $?: Element["attributes"];
  };
  return { text, attributes };
}

/** The children of a guiSettings.xml's root, by name. No error quotes the text, which holds passwords. */
export function readElements(input: TextInput, options: ReadOptions): Map<string, Element[]> {
  const { text, file } = readSource(input, { ...options, maxBytes: options.maxBytes ?? MAX_SETTINGS_BYTES });
  const refuse = (detail: string, line = 1, column?: number): never => {
    throw new ParseError("BAD_GUI_SETTINGS", { file, line, column }, detail);
  };
  if (!text.includes(`<${ROOT}`)) refuse(`this is not a settings file of the DiFX GUI: it has no <${ROOT}>`);
  if (text.includes("<!DOCTYPE")) refuse("a DOCTYPE is not allowed");
  // Blank lines before the declaration are not XML, but an editor leaves them.
  const xml = text.replace(/^(\s*)<\?xml[^>]*>/, "$1");
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    const { line, col } = verdict.err;
    const cause = xml.includes(`</${ROOT}`) ? "a tag or an & is malformed" : `it ends before </${ROOT}>`;
    refuse(
      `this is not well-formed XML: ${cause}`,
      line,
      col && col + (line === 1 ? text.length - xml.length : 0),
    );
  }
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributesGroupName: "$",
    attributeNamePrefix: "",
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
  });
  let root: unknown;
  try {
    root = parser.parse(xml)[ROOT];
  } catch {
    refuse("this XML is nested too deeply, or uses a reserved name");
  }
  if (root === undefined || Array.isArray(root)) refuse(`the root element must be one <${ROOT}>`);
  const children = Object.entries(typeof root === "string" ? {} : (root as object));
  return new Map(
    children
      .filter(([name]) => name !== "#text" && name !== "$")
      .map(([name, child]) => [name, [child].flat().map(elementOf)]),
  );
}
