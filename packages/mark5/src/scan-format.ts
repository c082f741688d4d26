const FORMATS = ["VLBA", "Mark4", "Mark5B", "VDIF", "VDIFL", "K5", "VLBN", "KVN5B", "VDIFB", "D2K", "CODIF"];

const FAULTS = [
  "undecodable",
  "read failure",
  "mostly zeros",
  "too short",
  "unsupported format",
  "fill pattern",
  "repeating data",
  "scan number out of range",
];

export function isKnownFormat(format: number): boolean {
  return format >= 0 && format < FORMATS.length;
}

/** A scan's format number in words: `VDIF` for 3. A negative one says why the scan is bad: `too short` for -4. */
export function scanFormatName(format: number): string {
  return (format < 0 ? FAULTS[-format - 1] : FORMATS[format]) ?? `unknown (${format})`;
}
