import type { Source } from "@difx/text";
import { checkOutputBands } from "../check/bands.js";
import { type Findings, Probe } from "../check/findings.js";
import { Repeats } from "../check/repeats.js";
import { isFaultySource } from "../check/sources.js";
import { effectiveName, isScope, type V2dScope } from "../parameters/table.js";
import { quote } from "../quote.js";
import { readMjd } from "../values/time.js";
import { AntennaBuilder } from "./antennas.js";
import { type Block, BlockReader } from "./blocks.js";
import { type Entry, readSettings } from "./settings.js";
import type { V2dContent, V2dEop, V2dSection } from "./types.js";

/** Which SOURCE sections are wanted. They are what a large file is made of. */
export type SourceFilter = "all" | "faulty";

/** Reads every section into its typed form, reporting the faults that show on the way. */
export function readContent(source: Source, findings: Findings, keeps: SourceFilter): V2dContent {
  return new ContentBuilder(source, findings, keeps).read(source);
}

function isSoundSource({ name, assignments }: Block, probe: Probe): boolean {
  probe.found = false;
  const { values, places } = readSettings("SOURCE", assignments, probe);
  return !probe.found && !isFaultySource({ name, at: probe.locate(), values, places });
}

class ContentBuilder {
  readonly #findings: Findings;
  /** Present if sound SOURCE sections are not wanted. */
  readonly #probe: Probe | undefined;
  readonly #antennas: AntennaBuilder;
  readonly #setups: V2dSection<"SETUP">[] = [];
  readonly #rules: V2dSection<"RULE">[] = [];
  readonly #sources: V2dSection<"SOURCE">[] = [];
  readonly #datastreams: V2dSection<"DATASTREAM">[] = [];
  readonly #zooms: V2dSection<"ZOOM">[] = [];
  readonly #eops: V2dEop[] = [];
  #outputBands: V2dSection<"OUTPUTBAND"> | undefined;
  readonly #repeats: Repeats;

  constructor(source: Source, findings: Findings, keeps: SourceFilter) {
    this.#probe = keeps === "faulty" ? new Probe(source) : undefined;
    this.#repeats = new Repeats(source.text, findings);
    this.#findings = findings;
    this.#antennas = new AntennaBuilder(findings);
  }

  read(source: Source): V2dContent {
    const { assignments } = new BlockReader(source, this.#findings, (block) => this.#add(block)).read();
    const { values, places } = readSettings("global", assignments, this.#findings);
    return {
      globals: { values, places },
      setups: this.#setups,
      rules: this.#rules,
      sources: this.#sources,
      antennas: this.#antennas.build(this.#zooms),
      datastreams: this.#datastreams,
      zooms: this.#zooms,
      outputBands: this.#outputBands,
      eops: this.#eops,
    };
  }

  #add(block: Block): void {
    const { type } = block;
    if (!isScope(type)) return;
    if (type === "SETUP") this.#addSetup(block);
    else if (type === "RULE") this.#rules.push(this.#read(type, block)[0]);
    else if (type === "SOURCE") this.#addSource(block);
    else if (type === "ZOOM") this.#zooms.push(this.#read(type, block)[0]);
    else if (type === "ANTENNA") this.#antennas.addAntenna(...this.#read(type, block));
    else if (type === "EOP") this.#addEop(block);
    else if (type === "DATASTREAM") {
      const [section, entries] = this.#read(type, block);
      this.#datastreams.push(section);
      this.#antennas.addDatastream(section, entries);
    } else if (type === "OUTPUTBAND") {
      const [section, entries] = this.#read(type, block);
      this.#outputBands ??= section;
      checkOutputBands(entries, this.#findings);
    }
  }

  #addSetup(block: Block): void {
    this.#setups.push(this.#read("SETUP", block)[0]);
    const revision = block.assignments.find(({ key }) => key === "VEX_rev");
    if (revision)
      this.#findings.error("NOT_V2D", revision.keyAt, "VEX_rev belongs in the VEX file; remove it");
  }

  #addSource(block: Block): void {
    if (this.#probe && isSoundSource(block, this.#probe)) {
      this.#repeats.check(block);
      return;
    }
    const [section] = this.#read("SOURCE", block);
    if (!this.#probe || isFaultySource(section)) this.#sources.push(section);
  }

  #addEop(block: Block): void {
    const mjd = readMjd(block.name, (severity, code, predicate) =>
      this.#findings.add(severity, code, block.nameAt, `the date ${quote(block.name)} ${predicate}`),
    );
    const [section] = this.#read("EOP", block);
    if (mjd !== undefined) this.#eops.push({ ...section, mjd });
  }

  #read<Scope extends V2dScope>(scope: Scope, block: Block): [V2dSection<Scope>, readonly Entry[]] {
    const name = effectiveName(scope, block.name);
    const at = this.#findings.locate(block.at);
    this.#repeats.check(block);
    const { values, places, entries } = readSettings(scope, block.assignments, this.#findings);
    return [{ name, at, values, places }, entries];
  }
}
