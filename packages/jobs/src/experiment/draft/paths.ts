import { isAbsolute, join, resolve } from "pathe";
import { error, type Finding } from "../finding.js";
import type { ExperimentDraft } from "./types.js";

const LONGEST_NAME = 20;

/** Where a draft's files go. */
export interface DraftPaths {
  readonly directory: string;
  readonly passName: string | undefined;
  /** The experiment's own directory if there is no pass. */
  readonly passDirectory: string;
  /** The pass's copy of the schedule. */
  readonly vex: string;
  readonly v2d: string;
}

/** vex2difx wants a letter first and no underscore, and passes the name to a shell unquoted. */
export const V2D_NAME = /^[A-Za-z][A-Za-z0-9.+-]*$/;

function namesOf(draft: ExperimentDraft): { pass: string | undefined; vex: string; v2d: string } {
  const { pass, name } = draft;
  const vex = draft.vexName ?? `${name.replace(/[^\w.+-]/g, "_")}.vex`;
  const stem = vex
    .replace(/\.(vex2?|skd|vix)(\..*)?$/i, "")
    .replace(/[^A-Za-z0-9+-]/g, "")
    .replace(/^(?![A-Za-z])/, "v");
  return {
    pass: pass && (pass.name ?? `${pass.type.charAt(0).toUpperCase()}${pass.type.slice(1)} Pass`),
    vex,
    v2d: (draft.v2dName ?? stem).replace(/(\.v2d)?$/, ".v2d"),
  };
}

export function pathsOf(draft: ExperimentDraft): DraftPaths {
  const names = namesOf(draft);
  const directory = resolve("/", draft.directory ?? join(draft.workingDirectory, draft.name));
  const passDirectory = join(directory, names.pass?.replace(/\s/g, "_") ?? "");
  const vex = join(passDirectory, names.vex);
  // The source is never modified. Only a pass that is being edited has its own copy replaced.
  const isSource = vex === draft.schedule.file && !draft.origin?.v2d;
  return {
    directory,
    passName: names.pass,
    passDirectory,
    vex: isSource ? vex.replace(/(\.vex)?$/, ".corr.vex") : vex,
    v2d: join(passDirectory, names.v2d),
  };
}

function isPlainName(name: string): boolean {
  return name.trim() !== "" && !/^\.\.?$|[/\\\p{Cc}]/u.test(name);
}

export function checkNames(draft: ExperimentDraft): Finding[] {
  const { name, startSeries, jobSeries } = draft;
  const { pass, vex, v2d } = namesOf(draft);
  const directory = draft.directory ?? draft.workingDirectory;
  const faults = [
    !isPlainName(name) && `"${name}" cannot be the name of an experiment, which is also that of a directory`,
    [...name].length > LONGEST_NAME && `the name "${name}" is longer than ${LONGEST_NAME} characters`,
    !isAbsolute(directory) && `the directory "${directory}" is not an absolute path`,
    /[\\\p{Cc}]/u.test(directory) && `the directory "${directory}" holds a backslash or a control character`,
    pass !== undefined &&
      !isPlainName(pass) &&
      `"${pass}" cannot be the name of a pass, which is also that of a directory`,
    (!isPlainName(vex) || vex === v2d) && `"${vex}" cannot be the name of the schedule's copy`,
    !V2D_NAME.test(v2d) &&
      `"${v2d}" cannot be the name of a .v2d: start with a letter, and use only letters, digits and . + -`,
    jobSeries !== undefined &&
      !/^[A-Za-z0-9]+$/.test(jobSeries) &&
      `the base name of jobs, "${jobSeries}", may hold only letters and digits`,
    !(Number.isInteger(startSeries) && startSeries >= 0) && `the first job's number cannot be ${startSeries}`,
  ];
  return faults.flatMap((fault) => (fault ? error("BAD_NAME", fault) : []));
}
