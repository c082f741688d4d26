import { peekHeader } from "@difx/messages";
import { localFault } from "../errors.js";
import { LIMITS } from "../limits.js";
import { encodePacket } from "./tables.js";

/** The messages that a client can select, named as the kinds of `@difx/messages`. */
export type RelayType =
  | "alert"
  | "command"
  | "fileOperation"
  | "fileTransfer"
  | "getDirectory"
  | "mark5Copy"
  | "info"
  | "load"
  | "mark5Status"
  | "machinesDefinition"
  | "mk5Control"
  | "smart"
  | "status"
  | "stop"
  | "vex2difxRun"
  | "unknown";

/** Which messages are relayed. Those with no {@link RelayType} come only under `all`. */
export type RelaySelection = "all" | readonly RelayType[];

/** By header type. The order matters: a line selects the first keyword in it, and one keyword ends in another. */
const SELECTABLE: ReadonlyMap<string, RelayType> = new Map([
  ["DifxAlertMessage", "alert"],
  ["DifxCommand", "command"],
  ["DifxFileOperation", "fileOperation"],
  ["DifxFileTransfer", "fileTransfer"],
  ["DifxGetDirectory", "getDirectory"],
  ["DifxMark5Copy", "mark5Copy"],
  ["DifxInfoMessage", "info"],
  ["DifxLoadMessage", "load"],
  ["Mark5StatusMessage", "mark5Status"],
  ["DifxMachinesDefinition", "machinesDefinition"],
  ["DifxMk5Control", "mk5Control"],
  ["DifxSmartMessage", "smart"],
  ["DifxStatusMessage", "status"],
  ["DifxStop", "stop"],
  ["DifxVex2DifxRun", "vex2difxRun"],
  ["Unknown", "unknown"],
]);

/** The header types that DiFX knows, and so are not `unknown`, but that have no keyword. */
const UNSELECTABLE: ReadonlySet<string> = new Set([
  "DifxDatastreamMessage",
  "DifxDiagnosticMessage",
  "DifxParameter",
  "DifxStart",
  "DifxTransientMessage",
  "DifxVsis",
  "Mark5ConditionMessage",
  "Mark5DriveStatsMessage",
  "Mark5VersionMessage",
  "Mark6ActivityMessage",
  "Mark6SlotStatusMessage",
  "Mark6StatusMessage",
]);

const TYPES = [...SELECTABLE.values()];
const WORDS = ["all", "selected", ...TYPES] as const;

function keyword(word: string): string {
  return `${word.toUpperCase()}_MESSAGES`;
}

export function writeSelection(selection: RelaySelection): string {
  if (selection === "all") return keyword("all");
  const bad = selection.find((type) => !TYPES.includes(type));
  if (bad !== undefined) throw localFault("BAD_VALUE", `${bad} messages cannot be selected; ask for all`);
  return ["selected", ...selection].map(keyword).join("\n");
}

/** Each packet replaces the types, but leaves the switch between all and selected unless it names one. */
export function readSelection(text: string, before: RelaySelection): RelaySelection {
  let all = before === "all";
  const types = new Set<RelayType>();
  for (const line of text.split("\n")) {
    const word = WORDS.find((each) => line.includes(keyword(each)));
    if (word === "all" || word === "selected") all = word === "all";
    else if (word) types.add(word);
  }
  return all ? "all" : [...types];
}

/** A datagram made ready for the relay once, however many clients get it. */
export class RelayMessage {
  /** The whole packet. */
  readonly packet: Uint8Array;
  #type: RelayType | "other" | undefined;

  constructor(datagram: Uint8Array) {
    const nul = datagram.indexOf(0);
    const bytes = datagram.subarray(0, Math.min(nul < 0 ? datagram.length : nul, LIMITS.relayed));
    this.packet = encodePacket("server", { kind: "datagram", bytes });
  }

  /** From the header alone, and only looked for once some client has made a selection. */
  get type(): RelayType | "other" {
    if (this.#type === undefined) {
      const type = peekHeader(this.packet.subarray(8))?.type ?? "";
      this.#type = SELECTABLE.get(type) ?? (UNSELECTABLE.has(type) ? "other" : "unknown");
    }
    return this.#type;
  }
}
