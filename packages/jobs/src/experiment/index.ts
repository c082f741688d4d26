export { type AppliedExperiment, type ApplyOptions, applyExperiment } from "./apply/apply.js";
export { moveExperiment } from "./apply/move.js";
export {
  type ExperimentFiles,
  findSchedule,
  findTemplate,
  listExperiment,
  readExperiment,
} from "./apply/read.js";
export { type ExperimentReview, type ReviewOptions, reviewExperiment } from "./apply/review.js";
export { setAside } from "./aside.js";
export {
  type AntennaDefault,
  applyAntennaDefaults,
  fillStations,
  findRecordings,
  findStationRecordings,
  parseAntennaDefaults,
  resolveAntennaDefault,
} from "./draft/antenna-defaults.js";
export {
  choose,
  createDraft,
  type DraftChanges,
  type DraftOptions,
  editDraft,
  editStation,
  type RememberedChoices,
  rememberChoices,
  stationOf,
} from "./draft/draft.js";
export {
  gapsOf,
  limitTime,
  placeMark,
  replaceGap,
  type StationGap,
  type TimeLimits,
  timeLimitsOf,
} from "./draft/marks.js";
export type { DraftPaths } from "./draft/paths.js";
export { spanOf, type TimeSpan } from "./draft/schedule.js";
export type { ScanStationView, ScanView } from "./draft/selection.js";
export { PRESET_TUNING, type Tuning, type TuningValues } from "./draft/tuning.js";
export type {
  Choice,
  EopOrigin,
  ExperimentDraft,
  ExperimentRecord,
  ExtraParameter,
  LoadedText,
  StationDraft,
  StreamDraft,
  StreamSource,
} from "./draft/types.js";
export { type DraftView, type EopSet, type StationView, viewDraft } from "./draft/view.js";
export { timeRecordings } from "./file-lists.js";
export { type Finding, formatFinding } from "./finding.js";
export { type JobsStatus, jobsStatus } from "./making/survey.js";
export { checkBeforeJobs, type JobsUpdate, type UpdateOptions, updateJobs } from "./making/update-jobs.js";
export { type ModelResult, type ModelsOptions, makeModels } from "./models.js";
export { type ExperimentPlan, planExperiment, type Question } from "./plan/plan.js";
export type { PlannedList } from "./plan/write-stations.js";
export { PrepareError, type PrepareEvent, type PrepareOptions } from "./progress.js";
