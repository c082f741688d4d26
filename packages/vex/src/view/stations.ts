import type { Location } from "@difx/text";
import { getOrMake } from "../collections.js";
import type { Def, Statement } from "../syntax/tree.js";
import { type Catalog, firstIn } from "./catalog.js";
import * as U from "./units.js";

export interface VexVector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** A def of `$SITE`. */
export interface VexSite {
  readonly name: string;
  readonly at: Location;
  /** `site_name`, `site_ID` and `site_type`. */
  readonly siteName: string | undefined;
  readonly id: string | undefined;
  readonly type: string | undefined;
  /** Geocentric, in metres. */
  readonly position: VexVector | undefined;
  /** In metres per year. */
  readonly velocity: VexVector | undefined;
  readonly epochMjd: number | undefined;
}

/** A def of `$ANTENNA`. */
export interface VexAntenna {
  readonly name: string;
  readonly at: Location;
  /** Such as `["az", "el"]`. */
  readonly axes: readonly string[];
  readonly axisOffsetMetres: number | undefined;
  readonly diameterMetres: number | undefined;
}

/** A `clock_early` line, with the file's sign: positive when the station's clock is early. DiFX negates it. */
export interface VexClock {
  readonly at: Location;
  readonly validFromMjd: number | undefined;
  readonly offsetSeconds: number | undefined;
  /** The time at which the offset holds. */
  readonly epochMjd: number | undefined;
  /** In s/s, s/s² and s/s³; 0 when not given. */
  readonly rate: number;
  readonly acceleration: number;
  readonly jerk: number;
}

/** A `VSN` line of `$TAPELOG_OBS`: a module and when it was recorded. */
export interface VexMedium {
  readonly at: Location;
  readonly drive: number | undefined;
  readonly vsn: string;
  readonly startMjd: number | undefined;
  readonly stopMjd: number | undefined;
}

/** A def of `$STATION`, with what it refers to. */
export interface VexStation {
  /** In the file's spelling. DiFX's jobs have it in upper case. */
  readonly code: string;
  readonly at: Location;
  readonly site: VexSite | undefined;
  readonly antenna: VexAntenna | undefined;
  /** From its `ref $CLOCK` or, failing that, from the `$CLOCK` def named like the station. */
  readonly clocks: readonly VexClock[];
  readonly media: readonly VexMedium[];
}

function vectorOf(statement: Statement | undefined, units: U.Units): VexVector | undefined {
  const [x, y, z] = (statement?.fields ?? []).map((field) => U.quantityOf(field, units));
  return x === undefined || y === undefined || z === undefined ? undefined : { x, y, z };
}

/** A station may gather its site or antenna from several defs; the first names it. */
export function readSite(first: Def, defs: readonly Def[] = [first]): VexSite {
  return {
    name: first.name,
    at: first.at,
    siteName: firstIn(defs, "site_name")?.value,
    id: firstIn(defs, "site_ID")?.value,
    type: firstIn(defs, "site_type")?.value,
    position: vectorOf(firstIn(defs, "site_position"), U.METRES),
    velocity: vectorOf(firstIn(defs, "site_velocity"), U.METRES_PER_YEAR),
    epochMjd: U.mjdOf(firstIn(defs, "site_position_epoch")?.value),
  };
}

export function readAntenna(first: Def, defs: readonly Def[] = [first]): VexAntenna {
  return {
    name: first.name,
    at: first.at,
    axes: (firstIn(defs, "axis_type")?.fields ?? []).slice(0, 2).map((field) => field.value),
    axisOffsetMetres: U.quantityOf(firstIn(defs, "axis_offset")?.fields[0], U.METRES),
    diameterMetres: U.quantityOf(firstIn(defs, "antenna_diam")?.fields[0], U.METRES),
  };
}

function readClock({ at, fields }: Statement): VexClock {
  return {
    at,
    validFromMjd: U.mjdOf(fields[0]?.value),
    offsetSeconds: U.quantityOf(fields[1], U.SECONDS),
    epochMjd: U.mjdOf(fields[2]?.value),
    rate: U.quantityOf(fields[3], U.CLOCK_RATE) ?? 0,
    acceleration: U.quantityOf(fields[4], U.CLOCK_ACCELERATION) ?? 0,
    jerk: U.quantityOf(fields[5], U.CLOCK_JERK) ?? 0,
  };
}

function readMedium({ at, fields: [drive, vsn, start, stop] }: Statement): VexMedium {
  return {
    at,
    drive: U.numberOf(drive),
    vsn: vsn?.value ?? "",
    startMjd: U.mjdOf(start?.value),
    stopMjd: U.mjdOf(stop?.value),
  };
}

/** The defs that DiFX takes a station's clocks from. */
export function clockDefs(catalog: Catalog, station: Def): Def[] {
  const linked = catalog.linked(station.statements, "CLOCK").filter((def) => def.first("clock_early"));
  const named = catalog.find("CLOCK", station.name);
  return linked.length === 0 && named ? [named] : linked;
}

/** Reads each list of defs once, however many stations share it. */
function shared<T>(read: (first: Def, defs: readonly Def[]) => T): (defs: readonly Def[]) => T | undefined {
  const known = new Map<string, T>();
  return (defs) => {
    const [first] = defs;
    return first && getOrMake(known, defs.map((def) => def.start).join(), () => read(first, defs));
  };
}

export function readStations(catalog: Catalog): VexStation[] {
  const site = shared(readSite);
  const antenna = shared(readAntenna);
  const clocks = shared((_, defs) => defs.flatMap((def) => def.all("clock_early").map(readClock)));
  const media = shared((def) => def.all("VSN").map(readMedium));
  return catalog.defs("STATION").map((def) => {
    const log = catalog.find("TAPELOG_OBS", def.name);
    return {
      code: def.name,
      at: def.at,
      site: site(catalog.linked(def.statements, "SITE")),
      antenna: antenna(catalog.linked(def.statements, "ANTENNA")),
      clocks: clocks(clockDefs(catalog, def)) ?? [],
      media: media(log ? [log] : catalog.linked(def.statements, "TAPELOG_OBS")) ?? [],
    };
  });
}
