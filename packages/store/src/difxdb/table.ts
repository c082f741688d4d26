import { type RawBuilder, sql } from "kysely";
import { DifxdbError } from "./errors.js";
import type { Session } from "./session.js";
import type { Row } from "./wire.js";

export interface Column {
  readonly name: string;
  readonly type: string;
  /** In characters. */
  readonly length: number;
}

export type Sql = RawBuilder<unknown>;

/** Keeps statements well inside both servers' limits on size and on parameters. */
const ROWS_A_STATEMENT = 500;

function chunks<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / ROWS_A_STATEMENT) }, (_, index) =>
    items.slice(index * ROWS_A_STATEMENT, (index + 1) * ROWS_A_STATEMENT),
  );
}

/** Text as part of a pattern for `like`. */
function literally(text: string): string {
  return text.replace(/[!%_]/g, "!$&");
}

/** A site's table, addressed by the stock column names. A column that it lacks reads as null and is not written. */
export class Table {
  readonly #session: Session;
  readonly #name: string;
  readonly #columns: ReadonlyMap<string, Column>;

  constructor(session: Session, name: string, columns: readonly Column[]) {
    this.#session = session;
    this.#name = name;
    this.#columns = new Map(columns.map((column) => [column.name.toLowerCase(), column]));
  }

  column(name: string): Column | undefined {
    return this.#columns.get(name.toLowerCase());
  }

  fits(name: string, text: string): boolean {
    const length = this.column(name)?.length ?? Infinity;
    return text.length <= length || [...text].length <= length;
  }

  ref(name: string): Sql {
    const column = this.column(name);
    return column ? sql.id(column.name) : sql`null`;
  }

  isIn(name: string, values: readonly unknown[]): Sql {
    return values.length > 0 ? sql`${this.ref(name)} in (${sql.join(values)})` : sql`1 = 0`;
  }

  /** MySQL ignores case and accents here, as it does in `isIn`, so check what comes back. */
  startsWith(name: string, prefix: string): Sql {
    return sql`${this.ref(name)} like ${`${literally(prefix)}%`} escape '!'`;
  }

  /** Rows in the order of their first column, with times as seconds since 1970. */
  select(names: readonly string[], where: Sql = sql`1 = 1`): Promise<Row[]> {
    const columns = names.map((name) => sql`${this.#read(name)} as ${sql.id(name)}`);
    return this.#session.run(
      sql`select ${sql.join(columns)} from ${sql.id(this.#name)} where ${where} order by 1`,
    );
  }

  /** As `select`, for any number of values. */
  async selectIn(names: readonly string[], name: string, values: readonly unknown[]): Promise<Row[]> {
    const rows: Row[][] = [];
    for (const some of chunks(values)) rows.push(await this.select(names, this.isIn(name, some)));
    return rows.flat();
  }

  async aggregate(what: Sql): Promise<number> {
    const [row] = await this.#session.run(sql`select ${what} as answer from ${sql.id(this.#name)}`);
    return Number(row?.answer);
  }

  async insert(rows: readonly Row[]): Promise<void> {
    for (const some of chunks(rows)) await this.#session.run(this.#insertion(some));
  }

  /** Inserts one row, and gives its id. */
  async add(row: Row): Promise<number> {
    const session = this.#session;
    if (session.mysql) await this.insert([row]);
    const [added] = await session.run(
      session.mysql
        ? sql`select last_insert_id() as id`
        : sql`${this.#insertion([row])} returning ${this.ref("id")} as id`,
    );
    return Number(added?.id);
  }

  /** Sets each row's own values, by its `id`, with one statement for many. */
  async update(rows: readonly Row[]): Promise<void> {
    for (const some of chunks(rows)) {
      const names = this.#namesIn(some).filter((name) => name !== "id");
      if (names.length === 0) continue;
      const settings = names.map((name) => {
        const cases = some.flatMap((row) => {
          const value = this.#value(name, row[name]);
          return value ? [sql`when ${sql.lit(Number(row.id))} then ${value}`] : [];
        });
        const column = this.ref(name);
        return sql`${column} = case ${this.ref("id")} ${sql.join(cases, sql` `)} else ${column} end`;
      });
      const where = this.isIn("id", idsOf(some));
      await this.#session.run(sql`update ${sql.id(this.#name)} set ${sql.join(settings)} where ${where}`);
    }
  }

  async delete(name: string, values: readonly unknown[]): Promise<void> {
    for (const some of chunks(values))
      await this.#session.run(sql`delete from ${sql.id(this.#name)} where ${this.isIn(name, some)}`);
  }

  #insertion(rows: readonly Row[]): Sql {
    const names = this.#namesIn(rows);
    const values = rows.map(
      (row) => sql`(${sql.join(names.map((name) => this.#value(name, row[name]) ?? sql`default`))})`,
    );
    const columns = sql.join(names.map((name) => this.ref(name)));
    return sql`insert into ${sql.id(this.#name)} (${columns}) values ${sql.join(values)}`;
  }

  #namesIn(rows: readonly Row[]): string[] {
    const names = new Set(rows.flatMap((row) => Object.keys(row).filter((name) => row[name] !== undefined)));
    return [...names].filter((name) => this.column(name));
  }

  #read(name: string): Sql {
    const column = this.ref(name);
    if (/^(timestamp|datetime)/.test(this.column(name)?.type ?? "")) {
      // A PostgreSQL timestamp with no zone is in the server's own, which is how its defaults fill it.
      return this.#session.mysql
        ? sql`unix_timestamp(${column})`
        : sql`extract(epoch from cast(${column} as timestamptz))`;
    }
    // MySQL prints six digits of a float, which would leave an MJD good to an hour.
    return name === "jobStart" && this.#session.mysql ? sql`${column} + 0e0` : column;
  }

  #value(name: string, value: unknown): Sql | undefined {
    if (value === undefined) return undefined;
    if (value instanceof Date) {
      const seconds = sql.lit(Math.floor(value.getTime() / 1000));
      return this.#session.mysql ? sql`from_unixtime(${seconds})` : sql`to_timestamp(${seconds})`;
    }
    if (typeof value === "string" && !this.fits(name, value)) {
      const length = this.column(name)?.length;
      throw new DifxdbError(
        "REJECTED",
        `${this.#name}.${name} holds ${length} characters, too few for ${value}`,
      );
    }
    return sql.val(value);
  }
}

export function idsOf(rows: readonly Row[]): number[] {
  return rows.map((row) => Number(row.id));
}
