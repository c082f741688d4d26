import { createHash } from "node:crypto";
import { posix } from "node:path";
import { sql } from "kysely";
import { tidyPath } from "./change.js";
import { type List, type ListName, readList, sameName } from "./lists.js";
import type { Session } from "./session.js";
import type { Table } from "./table.js";
import type { Row } from "./wire.js";

export interface ExperimentPlace {
  readonly id: number;
  name: string;
  directory: string | undefined;
}

export interface PassPlace {
  readonly id: number;
  readonly experimentId: number;
  readonly name: string;
}

/** A directory's name, cut and marked with a hash of `key` so that it fits and stays distinct. */
function marked(name: string, key: string, length: number): string {
  const mark = createHash("sha256").update(key).digest("hex").slice(0, 4);
  return `${[...name].slice(0, length - 5).join("")}~${mark}`;
}

/** The name that a row takes from its directory. */
export function nameFor(directory: string, table: Table, column: string): string {
  const name = posix.basename(directory) || "/";
  return table.fits(column, name) ? name : marked(name, name, table.column(column)?.length ?? 0);
}

/** MySQL's unique key on names ignores accents as well as case. */
const looksLike = (a: string, b: string): boolean => {
  const plain = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "");
  return sameName(plain(a), plain(b));
};

/** Finds or makes the rows that paths stand for, within one transaction. */
export class Places {
  readonly #lists = new Map<ListName, List>();
  readonly #passes = new Map<string, PassPlace>();
  #experiments: ExperimentPlace[] | undefined;

  constructor(readonly session: Session) {}

  /** To be called after rows have been moved or deleted. */
  forget(): void {
    this.#passes.clear();
    this.#experiments = undefined;
  }

  async list(name: ListName): Promise<List> {
    const list = this.#lists.get(name) ?? (await readList(this.session, name));
    this.#lists.set(name, list);
    return list;
  }

  /** The jobs whose .input lies in a directory, at any depth. */
  async jobsUnder(directory: string): Promise<Row[]> {
    const table = this.session.table("Job");
    const prefix = posix.join(directory, "/");
    const rows = await table.select(
      ["id", "passID", "inputFile", "outputFile"],
      table.startsWith("inputFile", prefix),
    );
    return rows.filter((row) => String(row.inputFile).startsWith(prefix));
  }

  async jobsIn(directory: string): Promise<Row[]> {
    return (await this.jobsUnder(directory)).filter(
      (row) => posix.dirname(String(row.inputFile)) === directory,
    );
  }

  async experiments(): Promise<ExperimentPlace[]> {
    this.#experiments ??= (await this.session.table("Experiment").select(["id", "code", "directory"])).map(
      (row) => ({
        id: Number(row.id),
        name: String(row.code),
        directory: row.directory ? tidyPath(String(row.directory)) : undefined,
      }),
    );
    return this.#experiments;
  }

  /** The row with this directory; or else one of its name that has none, as a site's other tools leave them. */
  async findExperiment(directory: string, name?: string): Promise<ExperimentPlace | undefined> {
    const all = await this.experiments();
    const unplaced = (wanted: string): ExperimentPlace | undefined =>
      all.find((each) => !each.directory && sameName(each.name, wanted));
    const own = nameFor(directory, this.session.table("Experiment"), "code");
    const here = all.filter((each) => each.directory === directory);
    return (
      here.find((each) => sameName(each.name, name ?? own)) ??
      here.at(-1) ??
      unplaced(name ?? own) ??
      unplaced(own)
    );
  }

  /** The directory's name, marked if another experiment has it. */
  async freeName(directory: string, self?: ExperimentPlace): Promise<string> {
    const table = this.session.table("Experiment");
    const name = nameFor(directory, table, "code");
    const taken = (await this.experiments()).some((each) => each !== self && looksLike(each.name, name));
    return taken ? marked(posix.basename(directory), directory, table.column("code")?.length ?? 0) : name;
  }

  /** `values` are for a new row only. */
  async ensureExperiment(directory: string, name?: string, values: Row = {}): Promise<ExperimentPlace> {
    const table = this.session.table("Experiment");
    const kept = table.column("directory") ? directory : undefined;
    const found = await this.findExperiment(directory, name);
    if (found) {
      if (!found.directory) await table.update([{ id: found.id, directory }]);
      found.directory = kept;
      return found;
    }
    const code = name ?? (await this.freeName(directory));
    const id = await table.add({
      ...values,
      code,
      directory,
      number: values.number ?? (await table.aggregate(sql`max(${table.ref("number")})`)) + 1,
      statusID: values.statusID ?? (await this.list("ExperimentStatus")).defaultId("unknown"),
    });
    const made = { id, name: code, directory: kept };
    (await this.experiments()).push(made);
    return made;
  }

  /** The directory of the experiment that a pass belongs to: its own, if jobs lie beside the .vex, or the one above. */
  async homeOf(pass: string): Promise<string> {
    const above = posix.dirname(pass);
    const all = await this.experiments();
    if (all.some((each) => each.directory === pass)) return pass;
    return !(await this.findExperiment(above)) && (await this.findExperiment(pass)) ? pass : above;
  }

  async passesWhere(column: "id" | "experimentID", values: readonly unknown[]): Promise<PassPlace[]> {
    const rows = await this.session
      .table("Pass")
      .selectIn(["id", "experimentID", "passName"], column, values);
    return rows.map((row) => ({
      id: Number(row.id),
      experimentId: Number(row.experimentID),
      name: String(row.passName),
    }));
  }

  /** A pass has no directory in the database, so it is known by its jobs, and failing those by its name. */
  async findPass(directory: string, experiment?: string, name?: string): Promise<PassPlace | undefined> {
    const own = nameFor(directory, this.session.table("Pass"), "passName");
    // The directory of `Clock Pass` is `Clock_Pass`.
    const named = (passes: readonly PassPlace[]): PassPlace | undefined =>
      passes.findLast((pass) => pass.name === name) ??
      passes.findLast((pass) => pass.name === own) ??
      passes.findLast((pass) => pass.name.replaceAll(" ", "_") === own);
    const holders = await this.passesWhere("id", [
      ...new Set((await this.jobsIn(directory)).map((job) => job.passID)),
    ]);
    if (holders.length > 0) return named(holders) ?? holders.at(-1);
    const home = await this.findExperiment(experiment ?? (await this.homeOf(directory)));
    return home && named(await this.passesWhere("experimentID", [home.id]));
  }

  async ensurePass(directory: string, experiment?: string, name?: string): Promise<PassPlace> {
    let pass = this.#passes.get(directory) ?? (await this.findPass(directory, experiment, name));
    if (!pass) {
      const table = this.session.table("Pass");
      const home = await this.ensureExperiment(experiment ?? (await this.homeOf(directory)));
      const passName = name ?? nameFor(directory, table, "passName");
      const passTypeID = (await this.list("PassType")).defaultId("production");
      pass = {
        id: await table.add({ experimentID: home.id, passName, passTypeID }),
        experimentId: home.id,
        name: passName,
      };
    }
    this.#passes.set(directory, pass);
    return pass;
  }
}

/** The rows of these jobs, oldest first. A site may hold several for one .input. */
export async function jobsAt(session: Session, inputs: readonly string[]): Promise<Row[]> {
  const wanted = new Set(inputs);
  const rows = await session
    .table("Job")
    .selectIn(["id", "inputFile", "outputFile"], "inputFile", [...wanted]);
  return rows.filter((row) => wanted.has(String(row.inputFile)));
}
