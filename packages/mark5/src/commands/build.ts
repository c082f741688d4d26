import { DifxError, quote } from "@difx/text";
import { readModuleName } from "../module-name.js";
import { formatScanSelection, parseScanSelection, type ScanSelection } from "../selection.js";
import { type CommandInfo, type CommandWord, UNIT_COMMANDS } from "./table.js";

/** The words that are a whole command by themselves. */
export type PlainCommandWord = Exclude<
  CommandWord,
  "copy" | "mount" | "GetFileList" | "modinit" | "reown_vfastr"
>;

/** A command with its arguments. */
export type CommandRequest =
  | PlainCommandWord
  | {
      readonly word: "copy";
      /** A VSN, `A`, `B` or `Active`. */
      readonly module: string;
      readonly scans: ScanSelection | string;
      /** An absolute directory on the unit, which the daemon makes. */
      readonly destination: string;
      /** mk5cp's own, such as `--force` or `--append`. */
      readonly options?: readonly string[] | undefined;
    }
  | { readonly word: "killmpifxcorr"; readonly job: string }
  /** One or two characters that follow `/dev/sd`, or a label. */
  | { readonly word: "mount"; readonly device: string }
  | { readonly word: "GetFileList"; readonly slot: number }
  | { readonly word: "modinit"; readonly slot: number; readonly msn: string }
  | { readonly word: "reown_vfastr"; readonly path: string };

/** A command that is ready to send. */
export interface UnitCommand extends CommandInfo {
  /** Exactly what goes in the message, or to mk5control. */
  readonly text: string;
}

const COPY_OPTIONS =
  /^(-[vqaf5]|--(verbose|quiet|append|fix5b|force|rt|no-dir|small|large|raw|wait-forever))$/;
/** The daemon silently cuts off the rest, and with it the destination. */
const MAX_COPY_ARGUMENTS = 511;
const PATH = /^\/[\w./+%@=,-]{0,500}$/;
const PATH_RULE = "an absolute path of letters, digits and . _ - + % @ = , /";

function refuse(word: string, why: string): never {
  throw new DifxError("BAD_COMMAND", `${word} ${why}`);
}

/** The daemon runs as root and puts arguments into a shell's command line, so only inert characters may pass. */
function inert(word: string, value: string, pattern: RegExp, rule: string): string {
  return pattern.test(value) ? value : refuse(word, `needs ${rule}, not ${quote(value)}`);
}

function slotOf(word: string, slot: number, last: number): number {
  return Number.isInteger(slot) && slot >= 1 && slot <= last
    ? slot
    : refuse(word, `needs a slot from 1 to ${last}, not ${slot}`);
}

function moduleOf(word: string, text: string, kind: "mark5" | "mark6", rule: string): string {
  const module = readModuleName(text);
  return module?.kind === kind ? module.name : refuse(word, `needs ${rule}, not ${quote(text)}`);
}

function copyText({
  module,
  scans,
  destination,
  options = [],
}: Extract<CommandRequest, { word: "copy" }>): string {
  const bank = ["A", "B", "Active"].find((name) => name.toLowerCase() === module.toLowerCase());
  const text = [
    ...options.map((option) => inert("copy", option, COPY_OPTIONS, "an option of mk5cp")),
    bank ?? moduleOf("copy", module, "mark5", "a VSN, A, B or Active"),
    formatScanSelection(typeof scans === "string" ? parseScanSelection(scans) : scans),
    inert("copy", destination, PATH, PATH_RULE),
  ].join(" ");
  if (text.length <= MAX_COPY_ARGUMENTS) return `copy ${text}`;
  return refuse(
    "copy",
    `has room for ${MAX_COPY_ARGUMENTS} characters, not ${text.length}; copy fewer at a time`,
  );
}

function textOf(request: Exclude<CommandRequest, string>): string {
  const { word } = request;
  switch (request.word) {
    case "copy":
      return copyText(request);
    case "killmpifxcorr":
      return `${word} ${inert(word, request.job, /^\w[\w.+-]{0,63}$/, "a job's name")}`;
    case "mount":
      return (
        word +
        inert(
          word,
          request.device,
          /^\w[\w.+-]{0,15}$/,
          "a device like b1, or a label of up to 16 characters",
        )
      );
    case "GetFileList":
      return `${word}_${slotOf(word, request.slot, 4)}`;
    case "modinit":
      return `${word}_${slotOf(word, request.slot, 6)}_${moduleOf(word, request.msn, "mark6", "an MSN like MPI%0001")}`;
    case "reown_vfastr":
      return `${word} ${inert(word, request.path, PATH, PATH_RULE)}`;
    default:
      return refuse(word, "takes no arguments");
  }
}

/** Whether a word is a whole command. An optional argument is in brackets. */
function standsAlone({ word, usage }: CommandInfo): boolean {
  return usage.replace(/ \[\w+\]$/, "") === word;
}

/**
 * Makes a command from its word and arguments.
 * @throws `UNKNOWN_COMMAND`, `BAD_COMMAND` or `BAD_SELECTION`.
 */
export function unitCommand(request: CommandRequest): UnitCommand {
  const word = typeof request === "string" ? request : request.word;
  const info = UNIT_COMMANDS.find((known) => known.word === word);
  if (!info) throw new DifxError("UNKNOWN_COMMAND", `mk5daemon has no command ${quote(word)}`);
  if (typeof request !== "string") return { ...info, text: textOf(request) };
  return standsAlone(info) ? { ...info, text: word } : refuse(word, `needs arguments: ${info.usage}`);
}
