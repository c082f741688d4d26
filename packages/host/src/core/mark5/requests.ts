import {
  formatScanSelection,
  parseModuleName,
  parseScanSelection,
  parseUnitCommand,
  type UnitCommand,
} from "@difx/mark5";
import { encodeMessage } from "@difx/messages";
import { printable } from "@difx/text";
import { HostError } from "../errors.js";
import type { CopyRequest, ModulePlace, UnitTarget } from "./units.js";

// mk5cp, mk5daemon and the original guiServer give these words to a shell, so every host checks them first.

/** The words by which daemons are addressed together. */
const GROUPS = new Map([
  ["all", "all"],
  ["processor", "swc"],
  ["mark5", "mark5"],
  ["mark6", "mark6"],
]);
/** All that a DiFX message has room for. */
const MAX_NAME = 31;
const NAMES_PER_MESSAGE = 24;
const MAX_NODES = 5000;

function refuse(text: string, why: string): never {
  throw new HostError("BAD_REQUEST", `"${printable(text.slice(0, 200))}" ${why}`);
}

function checkUnit(unit: string): string {
  return /^\w[\w.-]{0,252}$/.test(unit) ? unit : refuse(unit, "is not a host name");
}

/** The place, with the VSN as DiFX spells it. @throws `BAD_REQUEST` or `BAD_MODULE_NAME`. */
export function checkModulePlace({ unit, vsn }: ModulePlace): ModulePlace {
  const { kind, name } = parseModuleName(vsn);
  if (kind !== "mark5") refuse(vsn, "is a Mark6 module, which mk5dir and mk5cp cannot read");
  return { unit: checkUnit(unit), vsn: name };
}

/** The request, spelt as mk5cp takes it. @throws `BAD_REQUEST`, `BAD_MODULE_NAME` or `BAD_SELECTION`. */
export function checkCopyRequest(request: CopyRequest): CopyRequest {
  const { destination } = request;
  if (!/^\/[\w./+%@=,-]{0,500}$/.test(destination) || destination.split("/").includes("..")) {
    refuse(destination, "is no destination: it must be an absolute path of letters, digits and ._-+%@=,/");
  }
  return {
    ...checkModulePlace(request),
    scans: formatScanSelection(parseScanSelection(request.scans)),
    destination: destination.replace(/\/+/g, "/").replace(/(.)\/$/, "$1"),
  };
}

function recipient(name: string): string {
  if (![...GROUPS.values()].includes(name.toLowerCase())) return checkUnit(name).slice(0, MAX_NAME);
  return refuse(name, "would address a whole group of nodes; use a longer form of the node's name");
}

/** A command and whom it is for, as a daemon reads them. */
export interface CheckedCommand {
  readonly command: UnitCommand;
  readonly to: readonly string[];
  /** False if mk5control would send it elsewhere. It takes `n01` or `1-4` for the numbers of other nodes. */
  readonly suitsMk5control: boolean;
}

function addressed(command: UnitCommand, to: readonly string[]): CheckedCommand {
  return {
    command,
    to,
    suitsMk5control: to.every((name) => name === "all" || !/^(.{2,3}|\d+-\d+)$/.test(name)),
  };
}

/** Even a `UnitCommand` is read again, since anything can be put in one. */
export function checkUnitCommand(given: UnitCommand | string, nodes: UnitTarget): CheckedCommand {
  const command = parseUnitCommand(typeof given === "string" ? given : given.text);
  if ("group" in nodes)
    return addressed(command, [GROUPS.get(nodes.group) ?? refuse(nodes.group, "is not a group of nodes")]);
  if (nodes.length === 0 || nodes.length > MAX_NODES)
    refuse(command.text, `needs 1 to ${MAX_NODES} nodes, not ${nodes.length}`);
  return addressed(command, [...new Set(nodes.map(recipient))]);
}

/** The recipients in lots, each of which fits one datagram even beside the longest command. */
export function inLots(to: readonly string[], command: string): string[][] {
  const size = command.length > 64 ? NAMES_PER_MESSAGE / 2 : NAMES_PER_MESSAGE;
  return Array.from({ length: Math.ceil(to.length / size) }, (_, lot) =>
    to.slice(lot * size, (lot + 1) * size),
  );
}

/** The DifxCommand messages that mk5control would send. */
export function commandDatagrams({ command, to }: CheckedCommand, from: string): Uint8Array[] {
  return inLots(to, command.text).map((lot) => {
    const header = { from: from.slice(0, MAX_NAME), to: lot, mpiProcessId: -1, identifier: "difx" };
    return encodeMessage({ kind: "command", header, command: command.text });
  });
}
