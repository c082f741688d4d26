import type { Severity } from "@difx/text";
import type { V2dDiagnosticCode } from "../check/findings.js";

/** Reports a fault in the value being read. `predicate` goes on from the value, as in `is not a number`. */
export type Complain = (severity: Severity, code: V2dDiagnosticCode, predicate: string) => void;
