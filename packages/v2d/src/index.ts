export type { V2dDiagnostic, V2dDiagnosticCode } from "./check/findings.js";
export { V2dDocument, type V2dPair, type V2dSummary } from "./document.js";
export type { V2dCommentPlace } from "./edit/comments.js";
export type { V2dEditErrorCode, V2dValue } from "./edit/validate.js";
export { fixV2d, type V2dFix } from "./fix.js";
export type { V2dClockOffsets, V2dParameter, V2dParameters, V2dType } from "./parameters/define.js";
export { V2D_PARAMETERS, type V2dScope, type V2dValues } from "./parameters/table.js";
export type { V2dNode, V2dNodeKind } from "./syntax/tree.js";
export { checkV2d, readV2d } from "./view/read.js";
export type {
  V2dAntenna,
  V2dDataSource,
  V2dEop,
  V2dPlaces,
  V2dReadOptions,
  V2dReference,
  V2dScan,
  V2dSchedule,
  V2dSection,
  V2dSettings,
  V2dStream,
  V2dView,
} from "./view/types.js";
