import type { MessageKind } from "../types/message.js";
import { elementsOf, type XmlNode } from "../xml/tree.js";
import { findElements, type Layout } from "./field.js";
import { HARDWARE_LAYOUTS } from "./hardware.js";
import { HEADER } from "./header.js";
import { JOB_LAYOUTS } from "./job.js";
import { REQUEST_LAYOUTS } from "./requests.js";

/** The kinds that are sent as XML of a known layout. */
export type XmlKind = Exclude<MessageKind, "unknown" | "processState">;

/** To add a kind of message, add its interface to `DifxMessage` and its layout to one of these tables. */
export const LAYOUTS: Readonly<Record<XmlKind, Layout>> = {
  ...JOB_LAYOUTS,
  ...HARDWARE_LAYOUTS,
  ...REQUEST_LAYOUTS,
};

const KINDS = Object.keys(LAYOUTS) as XmlKind[];
const KIND_BY_TYPE = new Map(KINDS.map((kind) => [LAYOUTS[kind].type, kind]));
const KIND_BY_WRAPPER = new Map(KINDS.map((kind) => [LAYOUTS[kind].wrapper ?? kind, kind]));

/** The elements, in any message, that hold a value and no other elements. */
export const VALUE_ELEMENTS: ReadonlySet<string> = new Set(
  [HEADER, ...KINDS.map((kind) => LAYOUTS[kind].payload)].flatMap((field) => field.values),
);

function hasFields(kind: XmlKind, nodes: readonly XmlNode[]): boolean {
  return findElements(nodes, LAYOUTS[kind].payload.names).size > 0;
}

/** Which kind a body is, given its header's type; `undefined` if none that is known. */
export function kindOf(type: string, body: readonly XmlNode[]): XmlKind | undefined {
  // Drive statistics had another name and wrapper in early versions.
  if (type === "Mark5ConditionMessage") return "driveStats";
  const declared = KIND_BY_TYPE.get(type);
  // A guiServer goes by the type alone, and the Python client sends no wrapper.
  if (declared && Object.hasOwn(REQUEST_LAYOUTS, declared)) return declared;

  // Elsewhere the wrapper is the better guide: Mark5 versions are sent with the type of a Mark5 status.
  const elements = elementsOf(body);
  const wrapped = elements.map(({ name }) => KIND_BY_WRAPPER.get(name)).find(Boolean);
  if (wrapped)
    return declared && declared !== wrapped && !hasFields(wrapped, body) && hasFields(declared, body)
      ? declared
      : wrapped;
  return declared && elements.some(({ name }) => LAYOUTS[declared].payload.names.includes(name))
    ? declared
    : undefined;
}
