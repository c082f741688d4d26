export { formatDuration } from "./duration.js";
export { formatCtime, formatIsoTime, formatUtc, formatVexTime, formatVlbaTime } from "./format.js";
export {
  type Calendar,
  calendarFromMjd,
  dateFromMjd,
  jdFromMjd,
  mjdFromCalendar,
  mjdFromDate,
  mjdFromJd,
  SECONDS_PER_DAY,
} from "./mjd.js";
export { type ParsedTime, parseCtime, parseTime, readTime, type TimeSpelling } from "./parse.js";
