import type { MessageHeader } from "../types/header.js";
import { readText } from "../values.js";
import { type Field, optional, record } from "./field.js";
import { integer, text, texts } from "./scalars.js";

/** What `<header>` holds. */
export const HEADER: Field<Omit<MessageHeader, "seqNumber"> & { readonly type: string }> = record({
  from: text("from"),
  to: texts("to", readText),
  // Not 0, which would claim that a job's manager is speaking.
  mpiProcessId: integer("mpiProcessId", -1),
  identifier: text("identifier"),
  type: text("type"),
});

/** The sequence number, which is sent in the body. */
export const SEQ_NUMBER: Field<number | undefined> = optional(integer("seqNumber"));
