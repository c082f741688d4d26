import { readInteger, readText } from "../values.js";
import { unescapeXml } from "../xml/entities.js";
import { type Field, type Layouts, optional, record } from "./field.js";
import { JOB_MACHINES } from "./machines.js";
import { integer, prose, real, scalar, texts, verbatim } from "./scalars.js";

function setting(name: string): Field<string | undefined> {
  return optional(verbatim(name));
}

/** A yes or no. DiFX has a different rule for each. */
function flag(
  name: string,
  isTrue: (text: string) => boolean,
  [no, yes] = ["0", "1"],
): Field<boolean | undefined> {
  return optional(
    scalar(
      name,
      (xml) => isTrue(readText(xml)),
      (value) => (value ? yes : no),
    ),
  );
}

function isNonZero(text: string): boolean {
  return (readInteger(text) ?? 0) !== 0;
}

const reply = { address: setting("address"), port: optional(integer("port")) };

const moduleTarget = {
  mark5: verbatim("mark5"),
  vsn: verbatim("vsn"),
  mpiWrapper: setting("mpiWrapper"),
  difxVersion: setting("difxVersion"),
};

/** What a guiServer or a daemon can be asked to do. */
export const REQUEST_LAYOUTS: Layouts<
  | "command"
  | "start"
  | "stop"
  | "machinesDefinition"
  | "fileOperation"
  | "fileTransfer"
  | "vex2difxRun"
  | "getDirectory"
  | "mk5Control"
  | "mark5Copy"
> = {
  command: { type: "DifxCommand", wrapper: "difxCommand", payload: record({ command: prose("command") }) },
  start: {
    type: "DifxStart",
    wrapper: "difxStart",
    payload: record({
      ...JOB_MACHINES,
      env: optional(texts("env", unescapeXml)),
      difxProgram: setting("difxProgram"),
      force: flag("force", (text) => /^[^0nf]/i.test(text)),
      function: setting("function"),
      restartSeconds: optional(real("restartSeconds", 6)),
      ...reply,
    }),
  },
  stop: {
    type: "DifxStop",
    wrapper: "difxStop",
    payload: record({
      input: verbatim("input"),
      mpiWrapper: setting("mpiWrapper"),
      difxVersion: setting("difxVersion"),
      difxProgram: setting("difxProgram"),
    }),
  },
  machinesDefinition: {
    type: "DifxMachinesDefinition",
    wrapper: "difxMachinesDefinition",
    payload: record({
      ...JOB_MACHINES,
      machinesFile: setting("machinesFile"),
      threadsFile: setting("threadsFile"),
      testProcessors: flag("testProcessors", (text) => text === "true", ["false", "true"]),
      ...reply,
    }),
  },
  fileOperation: {
    type: "DifxFileOperation",
    wrapper: "difxFileOperation",
    payload: record({
      operation: verbatim("operation"),
      path: verbatim("path"),
      arg: setting("arg"),
      dataNode: setting("dataNode"),
      ...reply,
    }),
  },
  fileTransfer: {
    type: "DifxFileTransfer",
    wrapper: "difxFileTransfer",
    payload: record({
      direction: verbatim("direction"),
      origin: verbatim("origin"),
      destination: verbatim("destination"),
      dataNode: setting("dataNode"),
      ...reply,
    }),
  },
  vex2difxRun: {
    type: "DifxVex2DifxRun",
    wrapper: "difxVex2difxRun",
    payload: record({
      passPath: verbatim("passPath"),
      file: verbatim("file"),
      calcCommand: setting("calcCommand"),
      calcOnly: flag("calcOnly", isNonZero),
      user: setting("user"),
      node: setting("node"),
      difxVersion: setting("difxVersion"),
      ...reply,
    }),
  },
  getDirectory: {
    type: "DifxGetDirectory",
    wrapper: "difxGetDirectory",
    payload: record({ ...moduleTarget, generateNew: flag("generateNew", isNonZero), ...reply }),
  },
  mk5Control: {
    type: "DifxMk5Control",
    wrapper: "difxMk5Control",
    payload: record({ command: verbatim("command"), targetNode: verbatim("targetNode"), ...reply }),
  },
  mark5Copy: {
    type: "DifxMark5Copy",
    wrapper: "difxMark5Copy",
    payload: record({
      ...moduleTarget,
      scans: verbatim("scans"),
      destination: verbatim("destination"),
      ...reply,
    }),
  },
};
