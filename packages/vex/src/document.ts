import {
  type Diagnostic,
  encodeText,
  type ReadOptions,
  readSource,
  type Source,
  type TextForm,
  type TextInput,
} from "@difx/text";
import { applyEdits } from "./edit/apply.js";
import type { VexEdit } from "./edit/types.js";
import { type Parsed, parseSchedule } from "./syntax/schedule.js";
import type { VexBlock } from "./syntax/types.js";
import { Catalog, eachIn } from "./view/catalog.js";
import { readEop, type VexEop } from "./view/eop.js";
import { readExperiment, type VexExperiment } from "./view/experiment.js";
import { readFrequency, type VexFrequency } from "./view/frequencies.js";
import { readMode, type VexMode } from "./view/modes.js";
import { readScan, type VexScan } from "./view/scans.js";
import { Setups, type VexSetup } from "./view/setups.js";
import { readSourceDef, type VexSource } from "./view/sources.js";
import {
  readAntenna,
  readSite,
  readStations,
  type VexAntenna,
  type VexSite,
  type VexStation,
} from "./view/stations.js";

export interface VexSummary {
  readonly scans: number;
  /** The stations that are in a scan, in the file's spelling and sorted by code point. */
  readonly stations: readonly string[];
  /** Names, in file order; `null` if there is no scan. */
  readonly firstScan: string | null;
  readonly lastScan: string | null;
  /** The defs of `$SOURCE`, whether or not a scan uses them. */
  readonly sources: number;
}

/** What the checker needs of a document beyond its public face. */
export interface Inside {
  readonly parsed: Parsed;
  readonly catalog: Catalog;
  readonly setups: Setups;
}

const insides = new WeakMap<VexDocument, Inside>();

export function insideOf(document: VexDocument): Inside {
  return insides.get(document) as Inside;
}

/**
 * A VEX 1.5 or 2 schedule that keeps every byte of its file. It never changes: `edit` returns a new one.
 * Each typed view is made when it is first asked for.
 */
export class VexDocument {
  readonly #source: Source;
  readonly #views = new Map<string, unknown>();

  private constructor(source: Source, parsed: Parsed) {
    this.#source = source;
    const catalog = new Catalog(parsed);
    insides.set(this, { parsed, catalog, setups: new Setups(catalog) });
  }

  /**
   * Reads as much as can be read. Faults in the text are not thrown: see `syntaxErrors` and `checkVex`.
   * @throws `TOO_LARGE` or `BAD_ENCODING`.
   */
  static parse(input: TextInput, options?: ReadOptions): VexDocument {
    const source = readSource(input, options);
    return new VexDocument(source, parseSchedule(source));
  }

  get file(): string {
    return this.#source.file;
  }

  /** How the file was stored, and how `toBytes` stores it. */
  get form(): TextForm {
    return { encoding: this.#source.encoding, bom: this.#source.bom };
  }

  /** Faults that make the meaning uncertain. If there are any, the views may be incomplete. */
  get syntaxErrors(): readonly Diagnostic[] {
    return insideOf(this).parsed.syntaxErrors;
  }

  /** `VEX_rev`, as written. */
  get version(): string | undefined {
    return insideOf(this).parsed.revision?.value;
  }

  /** The syntax tree, for whatever the typed views leave out. */
  get blocks(): readonly VexBlock[] {
    return insideOf(this).parsed.blocks;
  }

  get experiment(): VexExperiment | undefined {
    return this.#view("experiment", readExperiment);
  }

  get stations(): readonly VexStation[] {
    return this.#view("stations", readStations);
  }

  get sites(): readonly VexSite[] {
    return this.#view("sites", (catalog) => catalog.defs("SITE").map((def) => readSite(def)));
  }

  get antennas(): readonly VexAntenna[] {
    return this.#view("antennas", (catalog) => catalog.defs("ANTENNA").map((def) => readAntenna(def)));
  }

  get sources(): readonly VexSource[] {
    return this.#view("sources", (catalog) => catalog.defs("SOURCE").map(readSourceDef));
  }

  get modes(): readonly VexMode[] {
    return this.#view("modes", (catalog) => catalog.defs("MODE").map(readMode));
  }

  get frequencies(): readonly VexFrequency[] {
    return this.#view("frequencies", (catalog) => catalog.defs("FREQ").map(readFrequency));
  }

  /** The points of every def in `$EOP`: DiFX uses them all, whether or not they are referred to. */
  get eop(): readonly VexEop[] {
    return this.#view("eop", (catalog) => catalog.defs("EOP").flatMap(readEop));
  }

  get scans(): readonly VexScan[] {
    return this.#view("scans", (catalog) => catalog.defs("SCHED").map(readScan));
  }

  /** Scans that are commented out, and so can be restored. */
  get droppedScans(): readonly VexScan[] {
    return this.#view("droppedScans", (catalog) =>
      catalog.droppedScans().flatMap(({ node }) => (catalog.find("SCHED", node.name) ? [] : readScan(node))),
    );
  }

  /** What a station (in any letter case) tunes and records in a mode; `undefined` if either is not defined. */
  setup(mode: string, station: string): VexSetup | undefined {
    const { catalog, setups } = insideOf(this);
    const [modeDef, stationDef] = [catalog.find("MODE", mode), setups.station(station)];
    return modeDef && stationDef && setups.resolve(modeDef, stationDef).setup;
  }

  summary(): VexSummary {
    const { catalog } = insideOf(this);
    const scans = catalog.defs("SCHED");
    const stations = new Set<string>();
    for (const line of eachIn(scans, "station")) stations.add(line.value);
    return {
      scans: scans.length,
      stations: [...stations].sort(),
      firstScan: scans[0]?.name ?? null,
      lastScan: scans.at(-1)?.name ?? null,
      sources: catalog.defs("SOURCE").length,
    };
  }

  /**
   * The schedule with these edits made; where two conflict, the later wins. A call costs a few passes over the
   * text however many edits it has, so gather them into one.
   * @throws `UNKNOWN_SCAN`, `UNKNOWN_STATION`, `NOT_IN_SCAN`, `COMMENT_TOO_LONG` or `BAD_EDIT`.
   */
  edit(edits: Iterable<VexEdit>): VexDocument {
    const { source, parsed } = applyEdits(this.#source, insideOf(this).parsed, [...edits]);
    return new VexDocument(source, parsed);
  }

  /** The text, with its own line ends and without a byte-order mark. */
  toString(): string {
    return this.#source.text;
  }

  /** The file, in its own encoding. */
  toBytes(): Uint8Array {
    return encodeText(this.#source.text, this.#source);
  }

  #view<T>(name: string, read: (catalog: Catalog) => T): T {
    if (!this.#views.has(name)) this.#views.set(name, read(insideOf(this).catalog));
    return this.#views.get(name) as T;
  }
}
