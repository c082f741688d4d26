import type { ExperimentDraft, ExperimentRecord, StationDraft } from "@difx/jobs";
import { z } from "zod";
import { hostPath, LARGE_BODY_BYTES, oneLine } from "../../http/api.js";

// These check a draft's shape and size. What is wrong with its values is for `planExperiment` to say.

export const tags: string[] = ["experiments"];

/** A draft holds its schedule's text, and must fit in a request. */
export const MOST_TEXT_BYTES: number = LARGE_BODY_BYTES / 2;
export const MOST_FILES = 100_000;

const word = z
  .string()
  .max(255)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
const path = z
  .string()
  .max(4095)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
const words = z.array(word).max(100_000).optional();
const number = z.number().optional();
const flag = z.boolean().optional();

export const sourceShape = {
  file: path,
  text: z.string().max(MOST_TEXT_BYTES),
  encoding: z.enum(["utf-8", "utf-16le", "utf-16be", "windows-1252"]),
  bom: z.boolean(),
};

const streamSource = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("module"), vsn: word.optional() }),
  z.strictObject({
    kind: z.literal("files"),
    files: z.array(path).max(MOST_FILES),
    generateList: flag,
    mark6: flag,
  }),
  z.strictObject({ kind: z.literal("filelist"), path, mark6: flag }),
  z.strictObject({ kind: z.literal("network"), port: word.optional(), windowSize: number, udpMtu: number }),
  z.strictObject({ kind: z.enum(["fake", "schedule", "none", "sharedmemory"]) }),
]);

const stream = z.strictObject({
  source: streamSource.optional(),
  format: word.optional(),
  machine: word.optional(),
  section: word.optional(),
});

export const stationsSchema: z.ZodType<StationDraft[]> = z
  .array(
    z.strictObject({
      code: word,
      streams: z.array(stream).max(256),
      phaseCalInt: number,
      toneSelection: word.optional(),
      deltaClock: number,
      position: z.object({ x: z.number(), y: z.number(), z: z.number() }).optional(),
    }),
  )
  .max(1000);

export const recordSchema: z.ZodType<ExperimentRecord> = z.strictObject({
  inDatabase: z.boolean(),
  status: oneLine,
  number: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional(),
  id: z.int().optional(),
  created: number,
});

const tuned = z.strictObject({ value: z.number(), apply: z.boolean() });
const day = z.object({
  mjd: z.number(),
  xPole: z.number(),
  yPole: z.number(),
  taiUtc: z.number(),
  ut1Utc: z.number(),
});
const choice = z.strictObject({
  use: z.boolean(),
  stations: words,
  scans: words,
  sources: words,
  fromMjd: number,
  toMjd: number,
});

export const draftSchema: z.ZodType<ExperimentDraft> = z
  .strictObject({
    name: word,
    workingDirectory: hostPath,
    directory: path.optional(),
    vexName: word.optional(),
    v2dName: word.optional(),
    pass: z.strictObject({ type: oneLine, name: word.optional() }).optional(),
    record: recordSchema,
    origin: z.strictObject({ directory: hostPath, v2d: hostPath.optional() }).optional(),
    schedule: z.strictObject(sourceShape),
    template: z.strictObject(sourceShape).optional(),
    tuning: z.strictObject({
      tInt: tuned,
      specRes: tuned,
      FFTSpecRes: tuned,
      doPolar: z.strictObject({ value: z.boolean(), apply: z.boolean() }),
      subintNS: tuned,
      strideLength: tuned,
      xmacLength: tuned,
      numBufferedFFTs: tuned,
    }),
    extras: z.array(z.strictObject({ key: word, value: path, station: word.optional() })).max(1000),
    stations: stationsSchema,
    choices: z.array(choice).max(10_000),
    dropFlagged: z.boolean(),
    excise: z.boolean(),
    singleScan: z.boolean(),
    jobSeries: word.optional(),
    startSeries: z.number(),
    downloadedEop: z.array(day).max(100).optional(),
    eopOrigin: z.enum(["downloaded", "template", "schedule"]).optional(),
    sanityCheck: z.boolean(),
    v2dText: z.string().max(MOST_TEXT_BYTES).optional(),
  })
  .transform((draft) => ({ ...draft, pass: draft.pass }));

export const findingsSchema: z.ZodType = z.array(
  z.looseObject({ severity: z.string(), code: z.string(), message: z.string() }),
);
