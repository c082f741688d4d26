import { type DirectoryScan, scanFormatName } from "@difx/mark5";
import { formatIsoTime } from "@difx/time";
import type { Column } from "../../ui/columns.js";
import { formatBytes } from "../../ui/format.js";
import { StateBadge } from "../../ui/tones.js";

type ScanColumn = Column<DirectoryScan>;
type Count =
  | "startByte"
  | "bytes"
  | "mjd"
  | "second"
  | "frame"
  | "framesPerSecond"
  | "frameBytes"
  | "frameOffset"
  | "tracks";

/** The years that have four digits. A bad scan can hold any time. */
const LAST_MJD = 2_973_483;

function count(id: Count, title: string, width: number, shown?: "optional"): ScanColumn {
  return { id, title, width, shown, figures: true, cell: (scan) => scan[id] && Math.floor(scan[id]) };
}

export const SCAN_COLUMNS: readonly ScanColumn[] = [
  { id: "number", title: "Scan", width: 60, figures: true, shown: "always", cell: ({ number }) => number },
  { id: "name", title: "Name", width: 200, grows: true, shown: "always", cell: ({ name }) => name },
  {
    id: "start",
    title: "Start, UTC",
    width: 164,
    cell: ({ startMjd }) => startMjd > 0 && startMjd < LAST_MJD && formatIsoTime(startMjd).replace("T", " "),
  },
  { id: "duration", title: "Seconds", width: 84, figures: true, cell: ({ duration }) => duration.toFixed(1) },
  {
    id: "size",
    title: "Size",
    width: 90,
    figures: true,
    cell: ({ bytes }) => bytes !== undefined && formatBytes(bytes),
  },
  count("startByte", "Start byte", 136),
  count("bytes", "Bytes", 130, "optional"),
  count("mjd", "MJD", 70, "optional"),
  count("second", "Second", 76, "optional"),
  count("frame", "Frame", 70, "optional"),
  count("framesPerSecond", "Frames/s", 86),
  count("frameBytes", "Frame bytes", 112),
  count("frameOffset", "Frame offset", 112, "optional"),
  count("tracks", "Tracks", 70),
  {
    id: "format",
    title: "Format",
    width: 90,
    cell: ({ format }) => format !== undefined && scanFormatName(format),
  },
  {
    id: "note",
    title: "Remarks",
    width: 110,
    grows: true,
    cell: ({ error, threads }) =>
      error ? <StateBadge tone="red">{error}</StateBadge> : threads && `threads ${threads.join(",")}`,
  },
];
