import { toBytes } from "../bytes.js";
import { localFault } from "../errors.js";
import type { ConversationRequest, OneWayRequest } from "./types.js";

const FIELD_BYTES = 1023;
const NODE_BYTES = 255;
const SHORT_FIELDS: ReadonlyMap<string, number> = new Map([
  ["command", 31],
  ["mark5", 31],
  ["vsn", 31],
  ["scans", 31],
  ["targetNode", NODE_BYTES],
  ["manager", NODE_BYTES],
]);

/** For these the original puts all the fields in one shell command, with words of its own, and cuts that at 1,023. */
const ONE_COMMAND: ReadonlySet<string> = new Set(["fileOperation", "ls", "download", "upload", "jobStatus"]);
const COMMAND_BYTES = 940;

function requireFit(what: string, size: number, limit: number, unit = "bytes"): void {
  if (size > limit)
    throw localFault("TOO_LARGE", `${what} has ${size} ${unit}, and this server would keep only ${limit}`);
}

function checkNodes(what: string, nodes: readonly string[], limit: number): void {
  requireFit(`the list of ${what}`, nodes.length, limit, "nodes");
  for (const node of nodes) requireFit("a node's name", toBytes(node).length, NODE_BYTES);
}

/** Refuses what the original would silently cut, and then act on: `rm` of half a path removes something else. */
export function checkOriginalLimits(request: ConversationRequest | OneWayRequest): void {
  // It is multicast as it came.
  if (request.kind === "command") return;
  let total = 0;
  for (const [name, value] of Object.entries(request)) {
    if (typeof value !== "string" || name === "kind") continue;
    const { length } = toBytes(value);
    requireFit(`the request's ${name}`, length, SHORT_FIELDS.get(name) ?? FIELD_BYTES);
    total += length;
  }
  if (ONE_COMMAND.has(request.kind)) requireFit(`the ${request.kind} request`, total, COMMAND_BYTES);
  if (request.kind === "start" || request.kind === "machinesDefinition") {
    checkNodes("datastreams", request.datastreams, 50);
    checkNodes(
      "processors",
      request.processes.flatMap(({ nodes }) => nodes),
      100,
    );
  }
}
