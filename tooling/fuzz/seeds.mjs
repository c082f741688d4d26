// Inputs to start from: the fixtures, and real files from the folder that DIFX_TEST_DATA names, if it is set.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { workerData } from "node:worker_threads";

const folder = process.env.DIFX_TEST_DATA;
const paths = folder ? readdirSync(folder, { recursive: true }).sort() : [];

/** The bytes of each fixture that has this extension. */
export function fixtures(extension) {
  return readdirSync(workerData.fixtures)
    .filter((name) => name.endsWith(`.${extension}`))
    .map((name) => readFileSync(join(workerData.fixtures, name)));
}

/** The bytes of each file of the corpus and the recordings whose path matches. */
export function realFiles(pattern) {
  return paths
    .filter((path) => /^(corpus|recorded)\//.test(path) && pattern.test(path))
    .map((path) => readFileSync(join(folder, path)));
}

/** The records of each recording in `recorded/messages` or `recorded/wire`. */
export function recordings(kind) {
  return realFiles(new RegExp(`^recorded/${kind}/.*\\.jsonl$`)).map((bytes) =>
    bytes
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
}

/** The first lines of a long table, and the last few. */
export function abridged(bytes, head = 40) {
  const lines = bytes.toString("latin1").split("\n");
  return Buffer.from(lines.toSpliced(head, Math.max(lines.length - head - 10, 0)).join("\n"), "latin1");
}
