import { DifxError, messageOf } from "@difx/text";
import { hasZodFastifySchemaValidationErrors } from "fastify-type-provider-zod";

export interface Refusal {
  readonly status: number;
  readonly error: { readonly code: string; readonly message: string };
}

/** Any other `DifxError` is about what was asked for, and is a 400. */
const STATUSES: Readonly<Record<number, readonly string[]>> = {
  401: ["NO_TOKEN"],
  403: ["ACCESS_DENIED", "READ_ONLY", "BAD_HOST", "BAD_ORIGIN", "LOCKED_SETTING"],
  404: ["NOT_FOUND", "NO_SUCH_JOB", "NO_SUCH_ROUTE", "NO_JOBS"],
  409: [
    "ALREADY_EXISTS",
    "ALREADY_RUNNING",
    "OUTPUT_EXISTS",
    "STALE_PLAN",
    "FILE_CHANGED",
    "NOT_WAITING",
    "DATABASE_OFF",
  ],
  413: ["TOO_LARGE", "TOO_MANY_JOBS"],
  500: ["STORE_FAILED", "STORE_DAMAGED", "IO_ERROR", "CANNOT_SAVE"],
  503: ["HOST_AWAY", "CLOSED", "TOO_MANY_LISTENERS", "NO_CONNECTION"],
  507: ["DISK_FULL"],
};

/** What to answer when a request fails. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof DifxError) {
    const status = Object.entries(STATUSES).find(([, codes]) => codes.includes(error.code))?.[0] ?? 400;
    return { status: Number(status), error: { code: error.code, message: error.message } };
  }
  if (hasZodFastifySchemaValidationErrors(error)) {
    const faults = error.validation.slice(0, 5).map(({ instancePath, message }) => {
      const field = instancePath.slice(1).replaceAll("/", ".");
      return `${field || (error as { validationContext?: string }).validationContext}: ${message}`.slice(
        0,
        300,
      );
    });
    return { status: 400, error: { code: "BAD_REQUEST", message: faults.join("; ") } };
  }
  const { statusCode = 500 } = error as { statusCode?: number };
  const code = statusCode === 413 ? "TOO_LARGE" : statusCode < 500 ? "BAD_REQUEST" : "INTERNAL";
  return { status: statusCode, error: { code, message: messageOf(error) } };
}
