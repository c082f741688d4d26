import { excerpt, unencodable } from "../faults.js";
import type { JobMachines } from "../types/requests.js";
import { readInteger, writeInteger } from "../values.js";
import type { XmlElement } from "../xml/tree.js";
import { type Field, type Fields, optional } from "./field.js";
import { attribute, emptyTag, rows, verbatim } from "./scalars.js";

const NODE_SEPARATORS = /[\s,()[\]{}]+/;

function readNodes(element: XmlElement): string[] {
  return attribute(element, "nodes").split(NODE_SEPARATORS).filter(Boolean);
}

function writeNodes(nodes: readonly string[]): string {
  const bad = nodes.find((node) => node === "" || NODE_SEPARATORS.test(node));
  if (bad !== undefined) throw unencodable(`${excerpt(bad)} would not be read as one node`);
  return nodes.join(" ");
}

const manager: Field<string> = {
  names: ["manager"],
  values: [],
  read: (found) => attribute(found.get("manager")?.at(-1), "node"),
  write: (node) => emptyTag("manager", { node }),
};

const datastreams: Field<readonly string[]> = {
  names: ["datastream"],
  values: [],
  read: (found) => (found.get("datastream") ?? []).flatMap(readNodes),
  write: (nodes) => emptyTag("datastream", { nodes: writeNodes(nodes) }),
};

/** The fields that a start and a machines definition share. */
export const JOB_MACHINES: Fields<JobMachines> = {
  input: verbatim("input"),
  manager,
  datastreams,
  processes: rows(
    "process",
    (element) => ({
      nodes: readNodes(element) as readonly string[],
      threads: readInteger(attribute(element, "threads")) ?? 1,
    }),
    ({ nodes, threads }) => ({ threads: writeInteger(threads), nodes: writeNodes(nodes) }),
  ),
  difxVersion: optional(verbatim("difxVersion")),
  mpiWrapper: optional(verbatim("mpiWrapper")),
  mpiOptions: optional(verbatim("mpiOptions")),
};
