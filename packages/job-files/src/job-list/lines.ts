import { type Location, ParseError, quote } from "@difx/text";
import { readFloat } from "../numbers.js";
import { joinLines, present, words } from "../rows.js";
import { refuse, writableNumber, writableWord } from "../writable.js";
import type { JobList, JobListEntry } from "./types.js";

export const HEADER = /^[A-Za-z_]\w*=/;

export function readHeader(text: string): Record<string, string> {
  // Splitting only before a key lets a path hold blanks.
  const pairs = text.split(/\s(?=[A-Za-z_]\w*=)/).map((pair) => {
    const equals = pair.indexOf("=");
    return [pair.slice(0, equals), pair.slice(equals + 1).trim()];
  });
  return Object.fromEntries(pairs);
}

export function readJob(text: string, at: Location): JobListEntry {
  const hash = text.indexOf("#");
  const [name = "", ...rest] = words(hash < 0 ? text : text.slice(0, hash));
  const columns = rest.map(readFloat);
  const [startMjd, stopMjd, antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes] = columns;
  const timed = Number.isFinite(startMjd) && Number.isFinite(stopMjd);
  if (columns.includes(undefined) || (columns.length > 0 && !timed) || /\p{Cc}/u.test(name)) {
    throw new ParseError(
      "BAD_LINE",
      at,
      `expected a job name, a start MJD, a stop MJD and numbers but found ${quote(text)}`,
    );
  }
  const stations = timed && hash >= 0 ? words(text.slice(hash + 1)) : [];
  return {
    name,
    stations,
    ...present({ startMjd, stopMjd, antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes }),
  };
}

export function formatJob(job: JobListEntry): string {
  const { name, startMjd, stopMjd, stations } = job;
  const {
    antennas = stations.length,
    pulsarBins = 0,
    phaseCentres = 1,
    teraOps = 0,
    outputMegabytes = 0,
  } = job;
  if (HEADER.test(writableWord("a job name", name)))
    refuse("a job name", name, "it would read as the list's header");
  if (startMjd === undefined && stopMjd === undefined && stations.length === 0) return name;
  if (startMjd === undefined || stopMjd === undefined) refuse("a job", name, "its line needs both times");
  // vex2difx gives times to 12 significant digits.
  const times = [startMjd, stopMjd].map((mjd) => Number(mjd.toPrecision(12)));
  const numbers = [...times, antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes];
  const columns = numbers.map((value) => writableNumber(`a column of job ${quote(name)}`, value));
  return [name, ...columns, " #", ...stations.map((station) => writableWord("a station", station))].join(" ");
}

/** The text of a .joblist. Times are rounded to 10⁻⁷ day, as vex2difx rounds them. */
export function formatJobList({ header, jobs }: JobList): string {
  const pairs = Object.entries(header).map(([key, value]) => {
    if (!/^[A-Za-z_]\w*$/.test(key)) refuse("a header key", key, "it must be one word");
    if (/[\p{Cc}\p{Cs}]|\s[A-Za-z_]\w*=|^\s|\s$/u.test(value))
      refuse(`the header's ${key}`, value, "it would not read back");
    return `${key}=${value}`;
  });
  return joinLines([...(pairs.length > 0 ? [pairs.join("  ")] : []), ...jobs.map(formatJob)]);
}
