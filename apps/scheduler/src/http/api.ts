import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Role } from "../core/answers.js";

declare module "fastify" {
  interface FastifyRequest {
    role: Role | undefined;
  }
  interface FastifyContextConfig {
    /** The route changes nothing, though it is not a GET: the read-only token may call it, and it is not audited. */
    reads?: boolean;
    /** What the audit log keeps of the body, where that may hold a secret. */
    audited?: (body: unknown) => unknown;
  }
}

/** Routes are added to this. Their paths are those after `/api`. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** The limit on a request's body, and that of the routes which take a file's text or a long list. */
export const BODY_BYTES: number = 2 ** 20;
export const LARGE_BODY_BYTES: number = 16 * 2 ** 20;

const errorSchema: z.ZodType = z.object({
  error: z.object({ code: z.string(), message: z.string() }),
});

/**
 * A route's `response`, for the API's description. `shape` names the main fields of `Answer`, which may have more.
 * Tests check real answers against it.
 */
export function answer<Answer>(shape: z.ZodRawShape): { 200: z.ZodType<Answer>; default: z.ZodType<never> } {
  return {
    200: z.looseObject(shape) as z.ZodType as z.ZodType<Answer>,
    default: errorSchema as z.ZodType<never>,
  };
}

export const hostPath: z.ZodString = z
  .string()
  .max(4095)
  .regex(/^\/[^\0]*$/, "must be an absolute path");
export const oneLine: z.ZodString = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
export const jobId: z.ZodInt = z.int().positive();
export const jobParams: z.ZodObject<{ id: z.ZodCoercedNumber }> = z.object({
  id: z.coerce.number().int().positive(),
});

/** A query parameter that may be repeated. */
export function repeatable(item: z.ZodType<string>): z.ZodType<string[]> {
  return z.union([item, z.array(item)]).transform((value) => [value].flat());
}
