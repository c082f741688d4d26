import type { DifxMessage, MessageKind } from "@difx/messages";

/** Every type of message, in words. */
export const KINDS: Readonly<Record<MessageKind | "unreadable", string>> = {
  alert: "Alert",
  status: "Status",
  info: "Info",
  load: "Load",
  diagnostic: "Diagnostic",
  transient: "Transient",
  parameter: "Parameter",
  processState: "Process state",
  mark5Status: "Mark5 status",
  mark5Version: "Mark5 version",
  mark6Status: "Mark6 status",
  mark6SlotStatus: "Mark6 slot status",
  mark6Activity: "Mark6 activity",
  smart: "S.M.A.R.T.",
  driveStats: "Drive statistics",
  vsis: "VSI-S",
  command: "Command",
  start: "Start",
  stop: "Stop",
  machinesDefinition: "Machines definition",
  fileOperation: "File operation",
  fileTransfer: "File transfer",
  vex2difxRun: "vex2difx run",
  getDirectory: "Get directory",
  mk5Control: "Mark5 control",
  mark5Copy: "Mark5 copy",
  unknown: "Unknown",
  unreadable: "Unreadable",
};

/** Each value within another, under a name such as `weights[1].weight`. A list of plain values is one value. */
export function fieldsOf(value: unknown, name = ""): (readonly [name: string, value: string])[] {
  if (typeof value !== "object" || value === null) return [[name, String(value)]];
  if (!Array.isArray(value))
    return Object.entries(value).flatMap(([key, each]) => fieldsOf(each, name ? `${name}.${key}` : key));
  if (value.every((each) => typeof each !== "object"))
    return value.length > 0 ? [[name, value.join(", ")]] : [];
  return value.flatMap((each, index) => fieldsOf(each, `${name}[${index}]`));
}

/** A message's body on one line. */
export function contentOf({ kind: _kind, header: _header, ...body }: DifxMessage): string {
  const { text = "", state, input: _input, ...rest } = body as Record<string, unknown>;
  const fields = fieldsOf(rest).map(
    ([name, value]) => `${name}=${value.replace(/^(-?\d+\.\d{3})\d+$/, "$1")}`,
  );
  return [state, text, fields.join(" ")].filter(Boolean).join(" · ");
}
