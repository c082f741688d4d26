import { toCutBytes, toText, toTextOfCut } from "../bytes.js";
import { BARE, type Payload, PROSE, row } from "../table.js";
import type { Codec } from "./codec.js";
import type { JobStatusItem, MachinesItem, StartItem } from "./items.js";
import { subPacketCodec } from "./sub-packets.js";

export const MACHINES: Codec<MachinesItem> = subPacketCodec<MachinesItem>(["done", "failed"], {
  failed: row(100, BARE),
  done: row(101, BARE),
  started: row(102, BARE),
  checking: row(103, BARE),
  checked: row(104, BARE),
  noManager: row(105, BARE),
  noDatastreams: row(106, BARE),
  noProcessors: row(107, BARE),
  machinesNameDerived: row(108, BARE),
  threadsNameDerived: row(109, BARE),
  threadsFile: row(110, PROSE),
  machinesFile: row(111, PROSE),
  noInput: row(112, BARE),
  machinesUnwritable: row(113, PROSE),
  threadsUnwritable: row(114, PROSE),
  machinesWritten: row(115, BARE),
  threadsWritten: row(116, BARE),
  nodeFailed: row(119, PROSE),
  nodePassed: row(120, PROSE),
  noThreadsLeft: row(121, BARE),
  testingNodes: row(122, BARE),
});

export const START: Codec<StartItem> = subPacketCodec<StartItem>(
  ["terminated", "done", "failed", "doneWithErrors", "stoppedAfterCheck"],
  {
    terminated: row(100, BARE),
    done: row(101, BARE),
    started: row(102, BARE),
    checking: row(103, BARE),
    checked: row(104, BARE),
    noManager: row(105, BARE),
    noDatastreams: row(106, BARE),
    noProcessors: row(107, BARE),
    noInput: row(108, BARE),
    inputUnreadable: row(109, BARE),
    inputNameTooLong: row(110, BARE),
    outputExists: row(111, BARE),
    deletingOutput: row(112, BARE),
    launching: row(113, BARE),
    output: row(114, PROSE),
    warning: row(115, PROSE),
    error: row(116, PROSE),
    programComplete: row(117, BARE),
    failed: row(119, BARE),
    doneWithErrors: row(120, BARE),
    configFailed: row(124, BARE),
    configPassed: row(125, BARE),
    checkerMissing: row(126, BARE),
    checkingConfig: row(127, BARE),
    stoppedAfterCheck: row(128, BARE),
  },
);

const TIME_LENGTH = 24;
const STATUS_BYTES = 99;

/** Nothing but its width sets the time apart from the state. */
const STATUS: Payload<{ readonly time: string; readonly text: string }> = {
  read(bytes): { time: string; text: string } {
    const line = bytes.length === STATUS_BYTES ? toTextOfCut(bytes) : toText(bytes);
    return { time: line.slice(0, TIME_LENGTH), text: line.slice(TIME_LENGTH) };
  },
  write: ({ time, text }) => toCutBytes(time.padEnd(TIME_LENGTH).slice(0, TIME_LENGTH) + text, STATUS_BYTES),
};

export const JOB_STATUS: Codec<JobStatusItem> = subPacketCodec<JobStatusItem>(
  ["done", "terminated", "failed"],
  {
    done: row(101, BARE),
    started: row(102, BARE),
    job: row(104, PROSE),
    noLog: row(105, BARE),
    status: row(106, STATUS),
    logUnreadable: row(107, BARE),
    noStatus: row(108, BARE),
    terminated: row(109, BARE),
    time: row(110, PROSE),
    failed: row(111, BARE),
  },
);
