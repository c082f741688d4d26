import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataPath } from "./data.js";

const FRAME_BYTES = 5032;
const FRAMES_PER_SECOND = 200;
/** 2020-01-01, in half years since 2000, and the recorded pass's day counted from it. */
const VDIF_EPOCH = 40;
const DAY_SECONDS = 99 * 86_400;

/** Two threads of 2-bit noise in the recorded pass's VDIF format, from this second of its day. */
export function vdifNoise(firstSecond: number, seconds: number): Uint8Array {
  const frames = seconds * FRAMES_PER_SECOND * 2;
  const words = new Uint32Array((frames * FRAME_BYTES) / 4);
  let noise = firstSecond;
  for (let index = 0; index < words.length; index++) {
    noise ^= noise << 13;
    noise ^= noise >>> 17;
    noise ^= noise << 5;
    words[index] = noise;
  }
  for (let frame = 0; frame < frames; frame++) {
    const tick = frame >> 1;
    const second = DAY_SECONDS + firstSecond + Math.floor(tick / FRAMES_PER_SECOND);
    const header = [second, (VDIF_EPOCH << 24) | (tick % FRAMES_PER_SECOND), FRAME_BYTES / 8];
    words.set([...header, (1 << 26) | ((frame & 1) << 16), 0, 0, 0, 0], (frame * FRAME_BYTES) / 4);
  }
  return new Uint8Array(words.buffer);
}

/**
 * Copies the recorded pass into `dir`, without its output or logs, with every path pointing into `dir`.
 * Returns the data files that its jobs name, which it does not make.
 */
export function copyRecordedPass(dir: string): string[] {
  const from = dataPath("recorded/tst01/pass");
  const dataFiles = new Set<string>();
  mkdirSync(join(dir, "data"), { recursive: true });
  for (const name of readdirSync(from).filter((file) => !/\.difx(log)?$/.test(file))) {
    const text = readFileSync(join(from, name), "utf8")
      .replaceAll("/data/corr/tst01", dir)
      .replace(/\/data\/vdif\/tst01\/\w+\/(\S+)/g, (_, file) => {
        dataFiles.add(join(dir, "data", file));
        return join(dir, "data", file);
      });
    writeFileSync(join(dir, name), text);
  }
  return [...dataFiles];
}
