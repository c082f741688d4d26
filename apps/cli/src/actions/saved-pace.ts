import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Pace } from "@difx/jobs";

// The pace only feeds estimates, so a file that cannot be read or written is no reason to trouble anyone.

function pathOf(hostName: string): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  return join(cache, "difx", `pace-${encodeURIComponent(hostName)}.json`);
}

export async function loadPace(hostName: string): Promise<Pace | undefined> {
  try {
    const { sum, runs } = JSON.parse(await readFile(pathOf(hostName), "utf8"));
    return sum > 0 && runs > 0 ? { sum: Number(sum), runs: Number(runs) } : undefined;
  } catch {
    return undefined;
  }
}

export async function savePace(hostName: string, pace: Pace): Promise<void> {
  if (pace.runs === 0) return;
  const path = pathOf(hostName);
  await mkdir(dirname(path), { recursive: true })
    .then(() => writeFile(path, JSON.stringify(pace)))
    .catch(() => undefined);
}
