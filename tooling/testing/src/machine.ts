import { spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { appendFileSync, existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterTest } from "./overlap.js";

/** A new folder that goes when the current test ends. */
export function tempDir(): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "difx-test-")));
  afterTest(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return dir;
}

/** Whether all these programs are on PATH. Use with `describe.skipIf` for tests that need DiFX. */
export function onPath(...programs: string[]): boolean {
  const dirs = (process.env.PATH ?? "").split(delimiter);
  return programs.every((program) => dirs.some((dir) => existsSync(join(dir, program))));
}

/** A loopback UDP port that nothing held a moment ago. */
export async function freeUdpPort(): Promise<number> {
  const socket = createSocket("udp4");
  await new Promise<void>((resolve) => socket.bind(0, "127.0.0.1", resolve));
  const { port } = socket.address();
  await new Promise<void>((resolve) => socket.close(resolve));
  return port;
}

/** Waits until `probe` gives something truthy, and returns it. */
export async function until<T>(probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + 100_000;
  while (Date.now() < deadline) {
    const value = await probe();
    if (value) return value;
    await sleep(20);
  }
  throw new Error(`never came true: ${probe}`);
}

/** A folder on a disk of its own that holds `kilobytes`, for the current test; `undefined` where none can be mounted. */
export function smallDisk(kilobytes: number): string | undefined {
  const dir = tempDir();
  if (spawnSync("mount", ["-t", "tmpfs", "-o", `size=${kilobytes}k`, "tmpfs", dir]).status !== 0)
    return undefined;
  afterTest(() => void spawnSync("umount", ["--lazy", dir]));
  return dir;
}

/** Takes all the room that is left on a small disk. Returns what gives it back. */
export function fillDisk(dir: string): () => void {
  const file = join(dir, "filler");
  try {
    for (;;) appendFileSync(file, Buffer.alloc(4096));
  } catch {
    return () => rmSync(file);
  }
}
