import { type HostFiles, readWith } from "@difx/host/core";
import { ParseError, type ReadOptions, type TextInput } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { readV2d, V2dDocument, type V2dView } from "@difx/v2d";
import type { StationClock } from "@difx/visibilities";
import { dirname } from "pathe";
import { withPassLock } from "../passes/pass-lock.js";
import { isCorrectedSince, noteFor } from "./clock-note.js";
import type { ClockSearch } from "./clock-search.js";

export interface ClockPlanOptions {
  /** Corrects delays only. */
  readonly noRate?: boolean | undefined;
  /** Corrects a station that would be left as `already-corrected` or `different-clocks`. */
  readonly force?: boolean | undefined;
}

/** One station's parameters before and after, in µs and µs/s. */
export interface ClockEdit {
  readonly station: string;
  /** The name of its ANTENNA section, which differs if that renames the station. */
  readonly section: string;
  readonly deltaClock: { readonly from: number; readonly to: number };
  readonly deltaClockRate: { readonly from: number; readonly to: number };
}

/** Why a station is left as it is. */
export type ClockSkip =
  | ClockSearch["unsolved"][number]["reason"]
  | "reference"
  | "within-errors"
  | "already-corrected"
  | "different-clocks"
  | "not-in-v2d";

export interface ClockPlan {
  readonly edits: readonly ClockEdit[];
  readonly unchanged: readonly { readonly station: string; readonly reason: ClockSkip }[];
  /** The file with the edits made. */
  readonly bytes: Uint8Array;
}

/** A smaller delay or rate would only write the noise into the clock. */
const SIGMAS = 3;
/** Faults after which a parameter may be read as another section's, or not at all. */
const UNSAFE = ["NOT_V2D", "BAD_SECTION", "UNCLOSED_SECTION"];

const same = (a: string | undefined, b: string): boolean => a?.toUpperCase() === b.toUpperCase();
const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;

/** What cancels a residual, at the epoch of the station's clock; `undefined` if nothing need be. */
function correctionOf(
  clock: StationClock,
  epoch: number | undefined,
): { us: number; rate: number } | undefined {
  const { delayNs, delayErrorNs, ratePsPerS, rateErrorPsPerS, mjd } = clock;
  const drifts =
    epoch !== undefined && rateErrorPsPerS !== null && Math.abs(ratePsPerS) > SIGMAS * rateErrorPsPerS;
  if (!drifts && Math.abs(delayNs) <= SIGMAS * delayErrorNs) return undefined;
  // The rate is rounded first: the epoch can be years away, and the offset must make up for the rate as written.
  const rate = drifts ? Number((-ratePsPerS * 1e-6).toPrecision(5)) : 0;
  const us = -delayNs / 1000 - rate * (mjd - (epoch ?? mjd)) * SECONDS_PER_DAY;
  return { us: Number(us.toFixed(5)), rate };
}

function correct(
  document: V2dDocument,
  view: V2dView,
  search: ClockSearch,
  clock: StationClock,
  { noRate, force }: ClockPlanOptions,
): ClockEdit | ClockSkip {
  const { station } = clock;
  if (station === search.reference) return "reference";
  const own =
    view.antennas.find(({ values }) => same(values.name, station)) ??
    view.antennas.find(({ name }) => same(name, station));
  const section = own?.name ?? station;
  if (!view.usesAntenna(section)) return "not-in-v2d";

  const modelsOf = (name: string): ClockSearch["models"] =>
    search.models.filter((model) => model.name === name);
  const [epoch, ...otherEpochs] = new Set(modelsOf(station).map(({ clockMjd }) => clockMjd));
  // vex2difx gives an epoch of -1 to a station that has no clock, and then ignores its deltaClock.
  const lacksClock =
    epoch !== undefined && epoch <= 0 && view.antennaFor(section)?.values.clockOffset === undefined;
  const newEpoch = Number(clock.mjd.toFixed(4));
  const rateEpoch = noRate || otherEpochs.length > 0 ? undefined : lacksClock ? newEpoch : epoch;
  const correction = correctionOf(clock, rateEpoch);
  if (!correction) return "within-errors";
  const involved = force ? [] : [station, search.reference];
  if (involved.some((name) => isCorrectedSince(document, search, name))) return "already-corrected";
  if (involved.some((name) => modelsOf(name).length > 1)) return "different-clocks";

  const set = (key: string, value: number, comment?: string): void =>
    document.setSectionParam("ANTENNA", section, key, value, comment);
  if (!own) {
    // A station's own section takes the place of the default one, so it must say all that that did.
    const fallback = view.antennas.find(({ name }) => same(name, "DEFAULT"));
    const inherited = (fallback && document.getSectionParams("ANTENNA", fallback.name)) ?? [];
    document.createSection("ANTENNA", section);
    for (const [key, value] of inherited) document.addSectionParam("ANTENNA", section, key, value);
  }
  if (lacksClock) {
    set("clockOffset", 0);
    set("clockEpoch", newEpoch);
  }
  const { deltaClock = 0, deltaClockRate = 0 } = (own ?? view.antennaFor(section))?.values ?? {};
  const edit = {
    station,
    section,
    deltaClock: { from: deltaClock, to: tidy((lacksClock ? 0 : deltaClock) + correction.us) },
    deltaClockRate: { from: deltaClockRate, to: tidy((lacksClock ? 0 : deltaClockRate) + correction.rate) },
  };
  const forcedTo = force && isCorrectedSince(document, search, station) ? edit.deltaClock.to : undefined;
  set("deltaClock", edit.deltaClock.to, noteFor(search, station, correction, forcedTo));
  if (edit.deltaClockRate.to !== deltaClockRate) set("deltaClockRate", edit.deltaClockRate.to);
  return edit;
}

/**
 * Works out the deltaClock and deltaClockRate that cancel what a search measured, added to those in a .v2d, with a
 * comment. Output from before a correction is known by that comment, and changes nothing a second time.
 * @throws `ParseError` if the file's sections or clock values cannot be read.
 */
export function planClocks(
  v2d: TextInput,
  search: ClockSearch,
  options: ClockPlanOptions & ReadOptions = {},
): ClockPlan {
  const view = readV2d(v2d, options);
  const fault = view.diagnostics.find(
    ({ code, message }) => UNSAFE.includes(code) || (code === "WRONG_TYPE" && /deltaClock/i.test(message)),
  );
  if (fault) throw new ParseError(fault.code, fault, fault.message);
  const document = new V2dDocument(v2d, options);
  const edits: ClockEdit[] = [];
  const unchanged: ClockPlan["unchanged"][number][] = [];
  for (const clock of search.clocks) {
    const result = correct(document, view, search, clock, options);
    if (typeof result === "string") unchanged.push({ station: clock.station, reason: result });
    else edits.push(result);
  }
  return { edits, unchanged: [...unchanged, ...search.unsolved], bytes: document.toBytes() };
}

/** Plans on the file as it now is, and writes it atomically if there is an edit. */
export async function applyClocks(
  files: HostFiles,
  path: string,
  search: ClockSearch,
  options: ClockPlanOptions & { readonly dryRun?: boolean | undefined } = {},
): Promise<ClockPlan> {
  const plan = (): Promise<ClockPlan> =>
    readWith(files, path, (bytes, read) => planClocks(bytes, search, { ...options, ...read }));
  const preview = await plan();
  if (options.dryRun || preview.edits.length === 0) return preview;
  return withPassLock(files, dirname(path), async () => {
    const locked = await plan();
    if (locked.edits.length > 0) await files.writeFile(path, locked.bytes);
    return locked;
  });
}
