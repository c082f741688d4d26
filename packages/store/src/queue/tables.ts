import type { Generated } from "kysely";

/** Each `data` is JSON, so that a new field of a job needs no migration. */
export interface Tables {
  jobs: { id: number; input: string; data: string };
  attempts: { job: number; number: number; data: string };
  kept: { name: string; data: string };
  outbox: { id: Generated<number>; data: string };
}
