/**
 * The worst that a command does. `reports` changes nothing. `works` starts or stops a task, and loses nothing that
 * cannot be made again. `disrupts` can break a running job or another user's work.
 */
export type CommandEffect = "reports" | "works" | "disrupts" | "reboots" | "powers-off" | "erases";

/** Which daemons act on a command. The others ignore it. */
export type CommandUnits = "any" | "mark5" | "mark6" | "recorder";

/** The words that mk5daemon 2.9 knows, as it spells them. */
export type CommandWord =
  | "GetVSN"
  | "getver"
  | "getsmart"
  | "listfs"
  | "Test"
  | "getdir"
  | "getdirA"
  | "getdirB"
  | "stopdir"
  | "GetFileList"
  | "copy"
  | "stopcopy"
  | "discon"
  | "disconA"
  | "disconB"
  | "mount"
  | "Clear"
  | "ResetMark5"
  | "discoff"
  | "discoffA"
  | "discoffB"
  | "startfuseMk5A"
  | "startfuseMk5B"
  | "stopfuseMk5"
  | "umount"
  | "stopcondition"
  | "reown_vfastr"
  | "killmpifxcorr"
  | "stopmk5daemon"
  | "Reboot"
  | "Poweroff"
  | "erase"
  | "condition"
  | "conditionR"
  | "conditionW"
  | "modinit";

/** What is known of a command, whatever its arguments. */
export interface CommandInfo {
  readonly word: CommandWord;
  /** How it is typed, with its arguments in capitals. */
  readonly usage: string;
  readonly units: CommandUnits;
  readonly effect: CommandEffect;
  /** Whether to ask before sending it: true unless it only `reports` or `works`. */
  readonly destructive: boolean;
  readonly summary: string;
}

type Entry = readonly [units: CommandUnits, effect: CommandEffect, summary: string, usage?: string];

const ENTRIES: Readonly<Record<CommandWord, Entry>> = {
  GetVSN: ["recorder", "reports", "Reports the mounted modules"],
  getver: ["mark5", "reports", "Reports the StreamStor card's versions"],
  getsmart: ["mark5", "reports", "Reports the S.M.A.R.T. values last read from each drive"],
  listfs: ["any", "reports", "Reports the labelled file systems, in an alert"],
  Test: ["any", "reports", "Prints the command on the daemon's own output"],
  getdir: ["mark5", "works", "Writes the directory files of both banks"],
  getdirA: ["mark5", "works", "Writes the directory file of bank A"],
  getdirB: ["mark5", "works", "Writes the directory file of bank B"],
  stopdir: ["mark5", "works", "Interrupts every mk5dir on the unit"],
  GetFileList: ["mark6", "works", "Writes the file list of a slot's module", "GetFileList_SLOT"],
  copy: [
    "mark5",
    "works",
    "Copies scans to files, replacing earlier copies of the same name",
    "copy [OPTION…] MODULE SCANS DIRECTORY",
  ],
  stopcopy: ["mark5", "works", "Interrupts every mk5cp on the unit"],
  discon: ["mark5", "works", "Powers up both banks"],
  disconA: ["mark5", "works", "Powers up bank A"],
  disconB: ["mark5", "works", "Powers up bank B"],
  mount: ["any", "works", "Mounts /dev/sdXX, or a labelled file system, on /mnt/usb", "mountDEVICE"],
  Clear: ["mark5", "disrupts", "Makes the daemon take the unit for idle, whatever is using it"],
  ResetMark5: ["mark5", "disrupts", "Resets the StreamStor card"],
  discoff: ["mark5", "disrupts", "Powers down both banks"],
  discoffA: ["mark5", "disrupts", "Powers down bank A"],
  discoffB: ["mark5", "disrupts", "Powers down bank B"],
  startfuseMk5A: ["mark5", "disrupts", "Mounts bank A as files, which takes the unit out of other use"],
  startfuseMk5B: ["mark5", "disrupts", "Mounts bank B as files, which takes the unit out of other use"],
  stopfuseMk5: ["mark5", "disrupts", "Unmounts a bank that is mounted as files"],
  umount: ["any", "disrupts", "Unmounts /mnt/usb"],
  stopcondition: ["mark5", "disrupts", "Interrupts erasing or conditioning, and leaves it unfinished"],
  reown_vfastr: [
    "any",
    "disrupts",
    "Changes the group and modes of a tree, on one VLBA host",
    "reown_vfastr PATH",
  ],
  killmpifxcorr: [
    "any",
    "disrupts",
    "Kills every mpifxcorr and mpirun on the node, or the ranks of each job whose name ends in JOB",
    "killmpifxcorr [JOB]",
  ],
  stopmk5daemon: ["any", "disrupts", "Ends the daemon, which no message can start again"],
  Reboot: ["any", "reboots", "Reboots the node"],
  Poweroff: ["any", "powers-off", "Powers the node off"],
  erase: ["mark5", "erases", "Erases the module in the active bank"],
  condition: ["mark5", "erases", "Erases the active module, then reads and writes all of it"],
  conditionR: ["mark5", "erases", "The same as condition: the daemon erases and writes for this word too"],
  conditionW: ["mark5", "erases", "The same as condition"],
  modinit: ["mark6", "erases", "Formats the module in a slot, and names it", "modinit_SLOT_MSN"],
};

/** Every command of mk5daemon 2.9, from the harmless to the worst. */
export const UNIT_COMMANDS: readonly CommandInfo[] = Object.entries(ENTRIES).map(
  ([word, [units, effect, summary, usage = word]]) => ({
    word: word as CommandWord,
    usage,
    units,
    effect,
    destructive: effect !== "reports" && effect !== "works",
    summary,
  }),
);
