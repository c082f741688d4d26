import type { Location } from "@difx/text";
import { didYouMean, type Findings } from "../check/findings.js";
import { clip, quote } from "../quote.js";
import { type Entry, readSettings } from "./settings.js";
import { type Data, mergeStream, type OwnStream, readData } from "./streams.js";
import type { V2dAntenna, V2dSection } from "./types.js";

interface Pending {
  readonly section: V2dSection<"ANTENNA">;
  readonly data: Data;
  /** The names of its datastreams, each with the place that first names it. */
  readonly streams: Map<string, Location>;
}

/** Gathers ANTENNA and DATASTREAM sections, which may come in any order, and joins them at the end. */
export class AntennaBuilder {
  readonly #findings: Findings;
  readonly #antennas: Pending[] = [];
  readonly #streams = new Map<string, OwnStream>();

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  addDatastream(section: V2dSection<"DATASTREAM">, entries: readonly Entry[]): void {
    if (this.#streams.get(section.name)?.implied) this.#reportRepeat(section.at);
    if (this.#streams.has(section.name)) return;
    this.#streams.set(section.name, {
      section,
      data: readData("DATASTREAM", entries, this.#findings),
      implied: false,
    });
  }

  addAntenna(section: V2dSection<"ANTENNA">, entries: readonly Entry[]): void {
    const streams = new Map<string, Location>();
    for (const entry of entries) {
      if (entry.name !== "datastreams" && entry.name !== "filelist") continue;
      const name = entry.name === "filelist" ? this.#imply(section, entry) : String(entry.value);
      if (!streams.has(name)) streams.set(name, entry.at);
    }
    const own = entries.filter((entry) => entry.name !== "filelist");
    this.#antennas.push({ section, data: readData("ANTENNA", own, this.#findings), streams });
  }

  build(zooms: readonly V2dSection<"ZOOM">[]): V2dAntenna[] {
    const findings = this.#findings;
    const zoomsByName = new Map(zooms.toReversed().map((zoom) => [zoom.name, zoom]));
    return this.#antennas.map(({ section, data, streams: names }) => {
      const streams = [...names].flatMap(([name, at]) => {
        const own = this.#find("DATASTREAM", this.#streams, name, at);
        return own ? mergeStream(section, data, own, findings) : [];
      });
      if (names.size === 0) streams.push(mergeStream(section, data, undefined, findings));
      const { zoom, addZoomFreq } = section.values;
      const named =
        zoom === undefined ? undefined : this.#find("ZOOM", zoomsByName, zoom, section.places.zoom);
      return { ...section, streams, zoomBands: named?.values.addZoomFreq ?? addZoomFreq };
    });
  }

  #find<Found>(
    type: string,
    known: Map<string, Found>,
    name: string,
    at: Location | undefined,
  ): Found | undefined {
    const found = known.get(name);
    if (found === undefined) {
      this.#findings.error(
        "UNDEFINED_NAME",
        at,
        () => `there is no ${type} ${quote(name)}${didYouMean(name, known)}`,
      );
    }
    return found;
  }

  /** vex2difx makes a DATASTREAM of each `filelist`, under a name that another may not share. */
  #imply(antenna: V2dSection<"ANTENNA">, entry: Entry): string {
    const name = `_${clip(antenna.name)}_${entry.value}`;
    if (this.#streams.has(name)) this.#reportRepeat(entry.at);
    const { values, places } = readSettings("DATASTREAM", [], this.#findings);
    const section = { name, at: entry.at, values, places };
    this.#streams.set(name, {
      section,
      data: readData("DATASTREAM", [entry], this.#findings),
      implied: true,
    });
    return name;
  }

  #reportRepeat(at: Location): void {
    this.#findings.error(
      "DUPLICATE_SECTION",
      at,
      "this makes a second datastream of one filelist; remove it",
    );
  }
}
