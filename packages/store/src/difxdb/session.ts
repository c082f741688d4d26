import {
  type Compilable,
  DummyDriver,
  Kysely,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type RawBuilder,
  sql,
} from "kysely";
import { DifxdbError } from "./errors.js";
import { type Column, Table } from "./table.js";
import { TABLES, type TableName } from "./tables.js";
import type { DifxdbOptions } from "./types.js";
import type { Row, Wire } from "./wire.js";

const MYSQL_COLUMNS = sql`
  select table_name as owner, column_name as name, data_type as type, character_maximum_length as length
  from information_schema.columns where table_schema = database()`;

// The catalogue is quicker than information_schema, and also shows the tables that the user may not read.
const POSTGRES_COLUMNS = sql`
  select c.relname as owner, a.attname as name, format_type(a.atttypid, null) as type,
    case when a.atttypid in (1042, 1043) and a.atttypmod > 4 then a.atttypmod - 4 end as length
  from pg_class c join pg_attribute a on a.attrelid = c.oid
  where c.relkind in ('r', 'p', 'v', 'f') and a.attnum > 0 and not a.attisdropped
    and c.relnamespace <> 'pg_catalog'::regnamespace and pg_table_is_visible(c.oid)`;

/** An open connection, with the tables as this site spells them. Kysely makes the SQL, and the wire carries it. */
export class Session {
  readonly mysql: boolean;
  readonly kysely: Kysely<Record<string, Row>>;
  #tables = new Map<TableName, Table>();

  constructor(
    readonly wire: Wire,
    system: DifxdbOptions["system"],
    readonly address: string,
  ) {
    const mysql = system === "mysql";
    this.mysql = mysql;
    this.kysely = new Kysely({
      dialect: {
        createDriver: () => new DummyDriver(),
        createAdapter: () => (mysql ? new MysqlAdapter() : new PostgresAdapter()),
        createQueryCompiler: () => (mysql ? new MysqlQueryCompiler() : new PostgresQueryCompiler()),
        createIntrospector: (db) => (mysql ? new MysqlIntrospector(db) : new PostgresIntrospector(db)),
      },
    });
  }

  run(query: RawBuilder<unknown> | Compilable): Promise<Row[]> {
    const compiled = (query as RawBuilder<unknown>).compile(this.kysely);
    return this.wire.query(compiled.sql, compiled.parameters);
  }

  /** Learns which tables and columns there are. */
  async survey(): Promise<void> {
    const found = new Map<string, Column[]>();
    for (const row of await this.run(this.mysql ? MYSQL_COLUMNS : POSTGRES_COLUMNS)) {
      const columns = found.get(String(row.owner)) ?? [];
      columns.push({
        name: String(row.name),
        type: String(row.type),
        length: Number(row.length) || Infinity,
      });
      found.set(String(row.owner), columns);
    }
    this.#tables = new Map();
    for (const name of Object.keys(TABLES) as TableName[]) {
      const spelt = found.has(name)
        ? name
        : [...found.keys()].find((each) => each.toLowerCase() === name.toLowerCase());
      if (spelt) this.#tables.set(name, new Table(this, spelt, found.get(spelt) ?? []));
    }
  }

  has(name: TableName): boolean {
    return this.#tables.has(name);
  }

  /** @throws `NO_TABLES` */
  table(name: TableName): Table {
    const table = this.#tables.get(name);
    if (table) return table;
    const advice = this.#tables.size === 0 ? "; `difx database create` makes the tables" : "";
    throw new DifxdbError(
      "NO_TABLES",
      `${this.address} has no table ${name} that this user can see${advice}`,
    );
  }

  /** Does `work` whole or not at all. Writers take turns, since no key stops two from adding the same job. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    const lock = sql`concat('difxdb ', left(database(), 50))`;
    if (this.mysql) {
      const [row] = await this.run(sql`select get_lock(${lock}, ${this.wire.seconds / 2}) as got`);
      if (Number(row?.got) !== 1)
        throw new DifxdbError("SERVER_ERROR", `${this.address}: another writer has not finished`);
    }
    try {
      await this.run(sql`start transaction`);
      // The number is "difx" in ASCII.
      if (!this.mysql) await this.run(sql`select pg_advisory_xact_lock(1684629112)`);
      const result = await work();
      await this.run(sql`commit`);
      return result;
    } catch (error) {
      await this.run(sql`rollback`).catch(() => this.wire.close());
      throw error;
    } finally {
      if (this.mysql) await this.run(sql`do release_lock(${lock})`).catch(() => this.wire.close());
    }
  }

  /** Reads several tables as they were at one moment, so that no row is met without those that it belongs to. */
  async snapshot<T>(read: () => Promise<T>): Promise<T> {
    await this.run(
      this.mysql
        ? sql`start transaction with consistent snapshot`
        : sql`start transaction isolation level repeatable read`,
    );
    try {
      return await read();
    } finally {
      await this.run(sql`rollback`).catch(() => this.wire.close());
    }
  }

  /**
   * MySQL takes times in the session's zone, where an hour a year is ambiguous. The zone is UTC only meanwhile,
   * because a site's trigger on experiments writes the local time.
   */
  async inUtc(work: () => Promise<void>): Promise<void> {
    if (!this.mysql) return work();
    await this.run(sql`set time_zone = '+00:00'`);
    try {
      await work();
    } finally {
      await this.run(sql`set time_zone = default`).catch(() => this.wire.close());
    }
  }
}
