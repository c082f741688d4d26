import { decodeText } from "@difx/text";

/** The kinds of text file that make up a pass. */
export const FILE_KINDS = [
  "v2d",
  "vex",
  "input",
  "calc",
  "im",
  "machines",
  "threads",
  "flag",
  "joblist",
  "filelist",
] as const;

export type FileKind = (typeof FILE_KINDS)[number];

/** Enough to get past any opening comments. */
const SAMPLE_BYTES = 65_536;

/** An earlier copy, such as `x_1.input.0`, is of the same kind. */
const BY_NAME: readonly (readonly [RegExp, FileKind])[] = [
  [/\.t?v2d$/, "v2d"],
  [/\.input$/, "input"],
  [/\.calc$/, "calc"],
  [/\.im$/, "im"],
  [/\.flag$/, "flag"],
  [/\.joblist$/, "joblist"],
  [/\.threads?$/, "threads"],
  [/(^|[._-])machines?\d*$/, "machines"],
  [/\.(filelist|dirlist)$/, "filelist"],
  [/\.(vex2?|vix|skd)$/, "vex"],
];

const BY_CONTENT: readonly (readonly [RegExp, FileKind])[] = [
  [/^[ \t]*(VEX_rev[ \t]*=|\$(GLOBAL|EXPER|SCHED)[ \t]*;)/im, "vex"],
  [/^(# COMMON SETTINGS|EXECUTE TIME \(SEC\):)/im, "input"],
  [/^JOB ID:/im, "calc"],
  [/^CALC (SERVER|PROGRAM):/im, "im"],
  [/^NUMBER OF CORES:/im, "threads"],
  [/^exper=\S* +v2d=/m, "joblist"],
  [/^[ \t]*(vex[ \t]*=|(SETUP|ANTENNA|RULE|DATASTREAM|EOP)[ \t]+\S+\s{0,80}\{)/m, "v2d"],
  [/^(VLBI baseband data listing|\S+[ \t]+\d{5}\.\d+[ \t]+\d{5}\.\d+)/m, "filelist"],
];

/** These are only hints: `r1.vex.obs` is a schedule, but `r1.vex.filelist` is not. */
const BY_HINT: readonly (readonly [RegExp, FileKind])[] = [
  [/\.t?v2d\./, "v2d"],
  [/\.vex\./, "vex"],
  [/filelist|\.dir$/, "filelist"],
];

function firstMatch(table: readonly (readonly [RegExp, FileKind])[], text: string): FileKind | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

const sampleOf = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, SAMPLE_BYTES)).text;

const basename = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function isBinary(bytes: Uint8Array): boolean {
  return sampleOf(bytes).includes("\0");
}

export function kindByName(path: string): FileKind | undefined {
  return firstMatch(
    BY_NAME,
    basename(path)
      .toLowerCase()
      .replace(/\.\d+$/, ""),
  );
}

export function kindByContent(bytes: Uint8Array): FileKind | undefined {
  return firstMatch(BY_CONTENT, sampleOf(bytes));
}

/** What a file is. A schedule may have any extension but `.v2d`; for the rest, a usual extension decides. */
export function kindOf(path: string, bytes: Uint8Array): FileKind | undefined {
  const [named, seen] = [kindByName(path), kindByContent(bytes)];
  if (seen === "vex" && named !== "v2d") return seen;
  return named ?? seen ?? firstMatch(BY_HINT, basename(path).toLowerCase());
}
