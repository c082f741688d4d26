import { formatModuleDirectory, ModuleDirectory, type ScanDraft } from "@difx/mark5";

/** The signature of a simulated .dir, which is "SIMU" in ASCII. The format has no room for a comment. */
const SIGNATURE = 0x53494d55;
const SCANS = 12;
const SECONDS = 10;
const FRAMES = { frame: 0, framesPerSecond: 3200, frameBytes: 10_016, frameOffset: 0, tracks: 32, format: 2 };
const BYTES = SECONDS * FRAMES.framesPerSecond * FRAMES.frameBytes;

/** The directory of a simulated module: Mark5B scans at the times of the example pass. */
export function simulatedDirectory(vsn: string, bank: string): ModuleDirectory {
  const scans = Array.from(
    { length: SCANS },
    (_, index): ScanDraft => ({
      ...FRAMES,
      name: `SIMULATED_AA_No${String(index + 1).padStart(4, "0")}`,
      startByte: index * BYTES,
      bytes: BYTES,
      mjd: 60_700,
      second: 43_200 + 30 * index,
      duration: SECONDS,
    }),
  );
  return ModuleDirectory.parse(formatModuleDirectory({ vsn, bank, signature: SIGNATURE, version: 1 }, scans));
}

export function isSimulatedDirectory(bytes: Uint8Array): boolean {
  try {
    return ModuleDirectory.parse(bytes).header.signature === SIGNATURE;
  } catch {
    return false;
  }
}
