import type { Location, Severity } from "@difx/text";
import { shown } from "../findings.js";

/** A finding about a setup, before it is known which station and mode to name. */
export interface Fault {
  readonly severity: Severity;
  readonly code: string;
  readonly at: Location;
  readonly message: string;
}

export function error(code: string, at: Location, message: string): Fault {
  return { severity: "error", code, at, message };
}

export function warning(code: string, at: Location, message: string): Fault {
  return { severity: "warning", code, at, message };
}

export function danglingLink(at: Location, keyword: string, link: string): Fault {
  return error(
    "DANGLING_LINK",
    at,
    `no ${keyword} has the link &${shown(link)}; add one, or correct the link`,
  );
}
