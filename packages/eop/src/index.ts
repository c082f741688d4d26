export { fixedLeapSeconds, type LeapRow, type LeapSeconds, taiUtcAt } from "./leap-seconds.js";
export { parseEop } from "./parse-eop.js";
export { parseLeapSeconds } from "./parse-leap-seconds.js";
export { type EopDay, type EopSelection, selectEop } from "./select.js";
export type { EopRow, EopTable } from "./table.js";
