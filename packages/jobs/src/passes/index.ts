export { type CheckPassOptions, checkPass } from "./check/check-pass.js";
export type { Coverage, DataState, ScanCoverage, StationCoverage } from "./check/coverage.js";
export { checkFileList } from "./check/file-list.js";
export type { PassDiagnostic } from "./check/findings.js";
export { type PassCheck, type PassFiles, reviewPass } from "./check/review.js";
