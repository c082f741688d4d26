import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from "kysely";
import Database from "libsql";
import type { Tables } from "./tables.js";

const KEPT_STATEMENTS = 100;

/** Opens SQLite so that a commit is on the disk before it is acknowledged. Bind only text and numbers. */
export function connect(file: string): Kysely<Tables> {
  const database = new Database(file);
  try {
    database.exec("PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL");
    database.exec("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
  } catch (error) {
    database.close();
    throw error;
  }
  // The driver frees a statement only when it is collected, which the size of its native part does not hasten.
  const statements = new Map<string, SqliteStatement>();
  const wrapped: SqliteDatabase = {
    close: () => database.close(),
    prepare(text: string): SqliteStatement {
      // SQLite has already rolled back after a full disk, and a second rollback's error would hide that one.
      if (text === "rollback" && !database.inTransaction) return wrapped.prepare("select 1");
      if (statements.size >= KEPT_STATEMENTS) statements.clear();
      const statement = statements.get(text) ?? (database.prepare(text) as SqliteStatement);
      statements.set(text, statement);
      return statement;
    },
  };
  return new Kysely({ dialect: new SqliteDialect({ database: wrapped }) });
}
