import { type ColumnDefinitionBuilder, sql } from "kysely";
import { DifxdbError } from "./errors.js";
import { STOCK_LISTS } from "./lists.js";
import type { Session } from "./session.js";
import { type ColumnPlan, TABLES, type TableName } from "./tables.js";

const TYPES = {
  id: "bigint",
  integer: "integer",
  bigint: "bigint",
  real: "double precision",
  flag: "smallint",
  time: "timestamp",
  date: "date",
  text: "text",
};

async function createTable(session: Session, name: TableName): Promise<void> {
  const { mysql, kysely } = session;
  // A site's other programs do not quote names, so PostgreSQL folds theirs to lower case.
  const spell = (word: string): string => (mysql ? word : word.toLowerCase());
  const columns: [string, ColumnPlan][] = Object.entries(TABLES[name]);
  const refine = (plan: ColumnPlan, start: ColumnDefinitionBuilder): ColumnDefinitionBuilder => {
    if (plan.kind === "id")
      return (mysql ? start.autoIncrement() : start.generatedByDefaultAsIdentity()).primaryKey();
    // Without an explicit null, older MySQL fills a timestamp in by itself.
    let column = plan.optional ? start.modifyFront(sql`null`) : start.notNull();
    if (plan.preset !== undefined)
      column = column.defaultTo(plan.preset === "now" ? sql`current_timestamp` : plan.preset);
    return plan.unique ? column.unique() : column;
  };
  let table = kysely.schema.createTable(spell(name));
  for (const [column, plan] of columns) {
    const type = typeof plan.kind === "number" ? `varchar(${plan.kind})` : TYPES[plan.kind];
    const zoned = type === "timestamp" && !mysql ? "timestamptz" : type;
    table = table.addColumn(spell(column), sql.raw(zoned), (start) => refine(plan, start));
    if (!plan.refersTo) continue;
    table = table.addForeignKeyConstraint(
      spell(`${name}_${column}_link`),
      [spell(column)] as never[],
      spell(plan.refersTo),
      ["id"],
      (key) => (plan.cascades ? key.onDelete("cascade") : key),
    );
  }
  await session.run(mysql ? table.modifyEnd(sql`engine = InnoDB default charset = utf8mb4`) : table);
  // MySQL indexes its foreign keys by itself.
  for (const [column] of columns.filter(([, plan]) => plan.indexed && !(mysql && plan.refersTo)))
    await session.run(
      kysely.schema
        .createIndex(spell(`${name}_${column}`))
        .on(spell(name))
        .column(spell(column)),
    );
}

async function addStockRows(session: Session): Promise<void> {
  const { experimentStatuses, jobStatuses, passTypes } = STOCK_LISTS;
  await session
    .table("ExperimentStatus")
    .insert(experimentStatuses.map(({ name, code }) => ({ experimentstatus: name, statuscode: code })));
  await session
    .table("JobStatus")
    .insert(jobStatuses.map(({ name, active }) => ({ status: name, active: Number(active) })));
  await session.table("PassType").insert(passTypes.map(({ name }) => ({ type: name })));
  await session.table("ExperimentType").insert(["Geo", "Astro", "Test"].map((type) => ({ type })));
  await session.table("VersionHistory").insert([{ major: 1, minor: 8 }]);
}

/** @throws `NOT_EMPTY` if the database has any of difxdb's tables. */
export async function createTables(session: Session): Promise<void> {
  const names = Object.keys(TABLES) as TableName[];
  await session.transaction(async () => {
    await session.survey();
    const present = names.filter((name) => session.has(name));
    if (present.length > 0) {
      const some = present.slice(0, 3).join(", ") + (present.length > 3 ? " and more" : "");
      throw new DifxdbError(
        "NOT_EMPTY",
        `${session.address} already has tables (${some}); nothing was changed`,
      );
    }
    try {
      for (const name of names) {
        await createTable(session, name);
      }
      await session.survey();
      await addStockRows(session);
    } catch (error) {
      // MySQL cannot roll a table back, and half of them would stand in the way of a second try.
      await session.survey().catch(() => undefined);
      for (const name of session.mysql ? names.toReversed().filter((each) => session.has(each)) : [])
        await session.run(session.kysely.schema.dropTable(name)).catch(() => undefined);
      throw error;
    }
  });
}
