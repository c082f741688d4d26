import { z } from "zod";
import {
  absolutePath,
  alsoFrom,
  anyText,
  choice,
  count,
  type Fields,
  flag,
  integer,
  json,
  list,
  number,
  optional,
  preset,
  someSeconds,
  text,
} from "../fields.js";
import type { Settings } from "../types.js";

const antennaDefaults = z.array(
  z.strictObject({
    station: text.schema,
    kind: choice("files", "module", "network").schema,
    path: anyText.schema,
    isFileList: flag.schema.optional(),
  }),
);

export const experiment: Fields<Settings["experiment"]> = {
  workingDirectory: optional(absolutePath, "Where new experiments go. Unset, in the current directory."),
  singleScan: preset(flag, true, "Make one job for each scan."),
  dropFlagged: preset(flag, true, "Drop a station from a scan where its line ends in -1."),
  excise: preset(
    flag,
    false,
    "Delete what is dropped from the schedule's copy, in place of commenting it out.",
  ),
  sanityCheck: preset(flag, true, "Ask before going on when no station is used or a module is in doubt."),
  phaseCalInt: optional(number(0, 1000), "Every station's spacing of phase-cal tones, in MHz; 0 for none."),
  toneSelection: optional(
    choice("smart", "vex", "none", "all", "ends", "most"),
    "Which tones every station keeps.",
  ),
  antennaDefaults: preset(
    json(antennaDefaults),
    [],
    "Rows of `{station, kind, path, isFileList?}` that say where data usually are. `$EXP` and `$ANT` are filled in.",
  ),
};

const megahertz = number(1e-9, 1e6);
const channels = integer(0, 2 ** 30);

export const tuning: Fields<Settings["tuning"]> = {
  tInt: optional(number(1e-9, 86_400), "The integration time, in seconds."),
  specRes: optional(megahertz, "The width of an output channel, in MHz."),
  FFTSpecRes: optional(megahertz, "The width of an FFT channel, in MHz."),
  doPolar: optional(flag, "Form the cross-hand products."),
  subintNS: optional(integer(1, 2 ** 31 - 1), "The length of a subintegration, in nanoseconds."),
  strideLength: optional(channels, "Channels in a stride of fringe rotation."),
  xmacLength: optional(channels, "Channels in a stride of cross-multiplication."),
  numBufferedFFTs: optional(count, "FFTs made before they are cross-multiplied."),
};

export const tables: Fields<Settings["tables"]> = {
  eop: alsoFrom(
    "DIFX_EOPS",
    optional(
      list(text, 1),
      "Paths or addresses of Earth orientation tables, tried in turn. Unset, public ones.",
    ),
  ),
  leapSeconds: alsoFrom("DIFX_UT1LS", optional(list(text, 1), "The same for leap seconds.")),
  taiUtc: optional(integer(0, 100), "One value of TAI−UTC, in place of the leap-second table."),
  offline: preset(flag, false, "Download no table; use files and earlier downloads."),
  timeoutSeconds: preset(someSeconds, 20, "Give up on a server that is silent this long."),
  updateSeconds: optional(
    someSeconds,
    "A service reads the tables again this often. Unset, only on request.",
  ),
};
