import type { CalcEop, CalcSource, CalcTelescope, JobCalc } from "@difx/job-files";
import { DIFX_VERSION } from "../marks.js";
import { nameOf } from "./input.js";
import { type Job, mjdOf, type Pass, refusal, type Scan, type Station } from "./pass.js";

const DAYS_PER_YEAR = 365.25;
const MOUNTS: Readonly<Record<string, string>> = { az: "AZEL", ha: "EQUA", x: "XYEW" };

export const experimentOf = ({ vex }: Pass): string => vex.experiment?.name.toUpperCase() ?? "";

/** Those of both files, the schedule's first. As in vex2difx, a day that is in both comes twice. */
export function eopsOf({ v2d, vex }: Pass): CalcEop[] {
  const own = v2d.eops.map(({ mjd, values: { tai_utc, ut1_utc, xPole, yPole } }) => ({
    mjd,
    taiUtc: tai_utc,
    ut1Utc: ut1_utc,
    xPole,
    yPole,
  }));
  return [...vex.eop, ...own];
}

function telescopeOf(station: Station, mjd: number): CalcTelescope {
  const { site, antenna } = station.vex;
  const own = station.antenna?.values;
  const years = site?.epochMjd === undefined ? 0 : (mjd - site.epochMjd) / DAYS_PER_YEAR;
  const along = (axis: "x" | "y" | "z"): number =>
    (site?.position?.[axis] ?? 0) + years * (site?.velocity?.[axis] ?? 0);
  return {
    name: nameOf(station),
    mount: MOUNTS[antenna?.axes[0] ?? ""] ?? "AZEL",
    axisOffset: own?.axisOffset ?? antenna?.axisOffsetMetres ?? 0,
    x: own?.X ?? along("x"),
    y: own?.Y ?? along("y"),
    z: own?.Z ?? along("z"),
  };
}

/** Where the antennas point, and what is correlated. */
function sourcesOf({ v2d, vex }: Pass, scan: Scan): { pointing: CalcSource; centres: CalcSource[] } {
  const find = (name: string): CalcSource => {
    const scheduled = vex.sources.find((source) => source.name === name);
    const own = v2d.sources.find((source) => source.name === name)?.values;
    const [ra, dec] = [own?.ra ?? scheduled?.raRadians, own?.dec ?? scheduled?.decRadians];
    if (ra === undefined || dec === undefined) throw refusal(scan.vex.at, `source ${name} has no position`);
    return { name: own?.name ?? name, ra, dec, calCode: own?.calCode };
  };
  const { source, phaseCentres } = scan.vex;
  const pointing = find(source);
  const own = v2d.sources.find(({ name }) => name === source)?.values;
  const added = (own?.addPhaseCentre ?? []).map(({ name = source, ra = 0, dec = 0, calCode }) => ({
    name,
    ra,
    dec,
    calCode,
  }));
  const scheduled = phaseCentres.filter((name) => name !== source || own?.doPointingCentre !== false);
  return { pointing, centres: [...scheduled.map(find), ...added] };
}

export function calcOf(pass: Pass, job: Job, number: number, stem: string): JobCalc {
  const sources: CalcSource[] = [];
  const indexOf = (source: CalcSource): number => {
    const known = sources.findIndex(({ name }) => name === source.name);
    return known < 0 ? sources.push(source) - 1 : known;
  };
  const scans = job.scans.map((scan) => {
    const { pointing, centres } = sourcesOf(pass, scan);
    return {
      identifier: scan.vex.name,
      start: scan.from - job.from,
      duration: scan.to - scan.from,
      mode: scan.vex.mode,
      phaseCentres: centres.map(indexOf),
      pointingSource: indexOf(pointing),
      uvShiftIntervalNs: scan.setup.values.maxNSBetweenUVShifts,
      autocorrIntervalNs: scan.setup.values.maxNSBetweenACAvg || undefined,
    };
  });
  const startMjd = mjdOf(job.from);
  return {
    jobId: number,
    obsCode: experimentOf(pass),
    difxVersion: DIFX_VERSION,
    startMjd,
    dutyCycle: scans.reduce((sum, { duration }) => sum + duration, 0) / (job.to - job.from),
    delayModel: pass.v2d.globals.values.delayModel,
    vexFile: pass.vexPath,
    imFile: `${stem}.im`,
    flagFile: `${stem}.flag`,
    telescopes: job.stations.map((station) => telescopeOf(station, startMjd)),
    sources,
    scans,
    eops: eopsOf(pass),
    spacecraft: [],
  };
}
