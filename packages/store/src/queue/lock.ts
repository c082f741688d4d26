import Database from "libsql";
import { StoreError } from "./errors.js";

/**
 * Takes a state folder for this process, and returns what gives it back. The lock is an open SQLite transaction on
 * an empty file: the kernel drops it when the process dies, so none is ever stale.
 */
export function lockState(directory: string): () => void {
  const lock = new Database(`${directory}/lock.sqlite`);
  try {
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    if (!/locked|busy/i.test(String(error))) throw error;
    throw new StoreError("STORE_IN_USE", `${directory}: another scheduler is using this state folder`);
  }
  return () => {
    lock.exec("ROLLBACK");
    lock.close();
  };
}
