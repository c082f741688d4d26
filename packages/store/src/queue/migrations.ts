import { rm } from "node:fs/promises";
import { type Kysely, sql } from "kysely";
import { StoreError } from "./errors.js";
import type { Tables } from "./tables.js";

export type Migration = (db: Kysely<Tables>) => Promise<void>;

async function createTables({ schema }: Kysely<Tables>): Promise<void> {
  await schema
    .createTable("jobs")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("input", "text", (column) => column.notNull().unique())
    .addColumn("data", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("attempts")
    .addColumn("job", "integer", (column) => column.notNull().references("jobs.id").onDelete("cascade"))
    .addColumn("number", "integer", (column) => column.notNull())
    .addColumn("data", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("attempts_key", ["job", "number"])
    .execute();
  await schema
    .createTable("kept")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("data", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("outbox")
    .addColumn("id", "integer", (column) => column.primaryKey().autoIncrement())
    .addColumn("data", "text", (column) => column.notNull())
    .execute();
}

/** Version N is what the first N of these make. One that has been released is never changed: add another. */
export const MIGRATIONS: readonly Migration[] = [createTables];

async function backUp(db: Kysely<Tables>, file: string, version: number): Promise<void> {
  const backup = `${file}.v${version}.${new Date().toISOString().replace(/\W/g, "")}.backup`;
  try {
    await sql`VACUUM INTO ${backup}`.execute(db);
  } catch (error) {
    await rm(backup, { force: true });
    throw error;
  }
}

/**
 * Brings a database up to date, with a backup before each step. Kysely's own migrator is not used, since on SQLite
 * it records a step outside the step's transaction, and a kill between the two would leave a store that never opens.
 */
export async function migrate(
  db: Kysely<Tables>,
  file: string,
  migrations: readonly Migration[],
): Promise<void> {
  const { rows } = await sql<{ user_version: number }>`PRAGMA user_version`.execute(db);
  const found = rows[0]?.user_version ?? 0;
  if (found > migrations.length) {
    const versions = `its format is ${found}, and this release reads up to ${migrations.length}`;
    throw new StoreError("STORE_TOO_NEW", `${file}: written by a later release: ${versions}`);
  }
  for (const [version, migration] of migrations.entries()) {
    if (version < found) continue;
    if (version > 0) await backUp(db, file, version);
    await db.transaction().execute(async (transaction) => {
      await migration(transaction);
      await sql`PRAGMA user_version = ${sql.lit(version + 1)}`.execute(transaction);
    });
  }
}
