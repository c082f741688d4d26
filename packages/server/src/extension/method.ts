import type { ServerCall } from "@difx/guiserver-protocol";
import { type Host, HostError, type Run } from "@difx/host/core";
import * as z from "zod";

/** What a method works with. */
export interface Context {
  readonly host: Host;
  readonly call: ServerCall;
  /** The runs that this connection has been given, by id. */
  readonly runs: Map<string, Run>;
}

/** Checks a call's arguments and does its work. What it resolves with is the call's result. */
export type Method = (context: Context) => Promise<unknown>;

/** Past this much unsent, reports of progress are dropped: a slow client must not fail the work itself. */
const MAX_UNSENT_BYTES = 2 * 1024 * 1024;
const MAX_LINE = 32 * 1024;

/** Text that could be a program's argument. */
export const text: z.ZodString = z
  .string()
  .max(4096)
  .regex(/^[^\0]*$/, "it holds a NUL");
export const byteCount: z.ZodNumber = z.number().int().nonnegative();

/** @throws `BAD_REQUEST`, naming the first argument that is wrong. */
export function checked<T>(method: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const where = issue?.path.join(".") || "the arguments";
  throw new HostError("BAD_REQUEST", `${method}: ${where}: ${issue?.message.slice(0, 200)}`);
}

/** An argument that is not known is refused, so that a later client's option is never silently ignored. */
export function method<Shape extends z.ZodRawShape>(
  shape: Shape,
  work: (args: z.infer<z.ZodObject<Shape>>, context: Context) => Promise<unknown>,
): Method {
  const schema = z.strictObject(shape);
  return async (context) =>
    work(checked(context.call.method, schema, context.call.request.head ?? {}), context);
}

/** Something with a line of text, cut so that it fits in a part. */
export function shortened<T extends object>(value: T): T {
  const long = "text" in value && typeof value.text === "string" && value.text.length > MAX_LINE;
  return long ? { ...value, text: String(value.text).slice(0, MAX_LINE) } : value;
}

/** Sends parts from a callback that cannot wait. */
export function reporter(call: ServerCall): (head: object) => void {
  let unsent = 0;
  return (head) => {
    const { length } = JSON.stringify(head);
    if (unsent + length > MAX_UNSENT_BYTES || call.signal.aborted) return;
    unsent += length + 64;
    const sent = (): void => {
      unsent -= length + 64;
    };
    call.send({ head }).then(sent, sent);
  };
}
