// Every reader of text, as last built, by the extension of its fixtures. The benchmarks and tests use them too.
import { parseEop, parseLeapSeconds } from "../../packages/eop/dist/index.js";
import * as files from "../../packages/job-files/dist/index.js";
import { ModuleDirectory } from "../../packages/mark5/dist/index.js";
import { decodeMessage } from "../../packages/messages/dist/index.js";
import { importGuiSettings, parseSettings } from "../../packages/settings/dist/core.js";
import { DifxError } from "../../packages/text/dist/index.js";
import { checkV2d, V2dDocument } from "../../packages/v2d/dist/index.js";
import { checkVex, VexDocument } from "../../packages/vex/dist/index.js";

function message(input) {
  const result = decodeMessage(input);
  if (result.ok) return result.message;
  throw new DifxError("MALFORMED", result.reason);
}

const directory = (input) => ModuleDirectory.parse(input);

export const READERS = {
  v2d: (input) => new V2dDocument(input).summary(),
  vex: (input) => VexDocument.parse(input),
  input: files.parseInput,
  calc: files.parseCalc,
  im: files.parseIm,
  flag: files.parseFlags,
  joblist: files.parseJobList,
  nodata: files.parseNoData,
  machines: files.parseMachines,
  threads: files.parseThreads,
  env: files.parseJobEnv,
  cluster: files.parseCluster,
  filelist: files.parseFileList,
  difxlog: files.parseLog,
  eop: parseEop,
  leap: parseLeapSeconds,
  dir: directory,
  dirlist: directory,
  settings: parseSettings,
  gui: importGuiSettings,
  message,
};

/** The checks, which return a fault where a reader throws it. */
export const CHECKS = {
  v2d: checkV2d,
  vex: checkVex,
  ...Object.fromEntries(
    ["input", "calc", "im", "machines", "threads"].map((kind) => [
      kind,
      (input) => files.checkJobFile(input, kind),
    ]),
  ),
};
