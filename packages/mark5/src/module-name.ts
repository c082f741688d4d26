import { DifxError, quote } from "@difx/text";

/** A Mark5 volume serial number (VSN) or a Mark6 module serial number (MSN), with what its extended form adds. */
export interface ModuleName {
  /** The eight characters, in upper case: `NRAO+123`, `MPI%0001`. */
  readonly name: string;
  /** `%` marks a Mark6 module, and `+` or `-` a Mark5 one. */
  readonly kind: "mark5" | "mark6";
  readonly owner: string;
  readonly serial: number;
  readonly capacityGb?: number | undefined;
  /** As labelled: Mbit/s for Mark5. Mark6 labels have Gbit/s (4) or Mbit/s (4096), by the program that wrote them. */
  readonly rate?: number | undefined;
  readonly disks?: number | undefined;
  /** What a Mark5 label ends with, such as `Recorded` or `Erased`. */
  readonly status?: string | undefined;
}

const NAME_LENGTH = 8;
const MAX_LABEL_LENGTH = 128;
const RECORD_SEPARATOR = "\x1e";
const LABEL = /^([A-Z][A-Z0]{0,5})([+%-])(\d{1,6})(?:\/(\d{1,9})(?:\/(\d{1,9})(?:\/(\d{1,3}))?)?)?$/;
/** What DiFX sends for a bank that is empty or unreadable. */
const NO_MODULE = new Set(["", "NONE", "???", "BADVSN", "LABEL NO"]);

/**
 * Reads `NRAO+123`, `NRAO+123/2000/1024` or `MPI%0001/48000/4/8`, in any letter case; `undefined` for anything else.
 * A zero in the owner is taken for the letter O, as vex2difx takes it.
 */
export function readModuleName(text: string): ModuleName | undefined {
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const [label = "", status] = text.trim().split(RECORD_SEPARATOR);
  const [, letters = "", mark, serial, capacity, rate, disks] = LABEL.exec(label.toUpperCase()) ?? [];
  const owner = letters.replaceAll("0", "O");
  const name = `${owner}${mark}${serial}`;
  if (!mark || name.length !== NAME_LENGTH) return undefined;
  return {
    name,
    kind: mark === "%" ? "mark6" : "mark5",
    owner,
    serial: Number(serial),
    ...(capacity && { capacityGb: Number(capacity) }),
    ...(rate && { rate: Number(rate) }),
    ...(disks && { disks: Number(disks) }),
    ...(status && { status }),
  };
}

/**
 * As {@link readModuleName}, for a name that must be right.
 * @throws `BAD_MODULE_NAME`.
 */
export function parseModuleName(text: string): ModuleName {
  const module = readModuleName(text);
  if (module) return module;
  throw new DifxError(
    "BAD_MODULE_NAME",
    `${quote(text)} is not a module name; those have 8 characters, as in NRAO+123, USN-0042 or MPI%0001`,
  );
}

/**
 * The spelling by which two mentions of a module are compared; `undefined` for the words that mean no module.
 * A label that breaks the naming rule is still a label, so it is only trimmed and put in upper case.
 */
export function moduleKey(text: string): string | undefined {
  const key = readModuleName(text)?.name ?? text.trim().toUpperCase();
  return NO_MODULE.has(key) ? undefined : key;
}

/**
 * The names of a module's directory files in `MARK5_DIR_PATH`, in the order in which mpifxcorr tries them.
 * @throws `BAD_MODULE_NAME`, so the result is always safe to join to a path.
 */
export function directoryFileNames(module: string): [dirlist: string, dir: string] {
  const { name } = parseModuleName(module);
  return [`${name}.dirlist`, `${name}.dir`];
}
