import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { LocalFiles } from "../src/local/files.js";

const files = new LocalFiles();
const LONG = "a".repeat(600_000);
const textOf = (bytes) => Buffer.from(bytes).toString();

function fileOf(text) {
  const path = join(tempDir(), "job.calc");
  writeFileSync(path, text);
  return path;
}

function replace(path, text) {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

describe("reading a file that is being saved", () => {
  it.each([
    ["shorter", "short"],
    ["longer", "b".repeat(700_000)],
  ])("gives the new text of one rewritten in place, %s", async (_, text) => {
    const path = fileOf(LONG);
    let calls = 0;
    const onProgress = () => calls++ === 0 && writeFileSync(path, text);
    expect(textOf(await files.readFile(path, { onProgress })) === text).toBe(true);
  });

  it("gives the start of one that never stops growing", async () => {
    const path = fileOf("a");
    const bytes = await files.readFile(path, { onProgress: () => appendFileSync(path, "b") });
    expect(textOf(bytes)).toMatch(/^ab*$/);
  });

  it("gives one whole version while others are renamed over it", async () => {
    const versions = ["short", "a much longer text"];
    const path = fileOf(versions[0]);
    const seen = new Set();
    let reading = true;
    let turn = 0;
    const save = () => {
      if (!reading) return;
      replace(path, versions[++turn % 2]);
      setImmediate(save);
    };
    save();
    try {
      for (let round = 0; round < 100; round++) {
        seen.add(textOf(await files.readFile(path)));
        seen.add(textOf(await buffer((await files.readStream(path)).chunks)));
      }
    } finally {
      reading = false;
    }
    expect(versions).toEqual(expect.arrayContaining([...seen]));
  });

  it("keeps a short stream's promise, and fails a long one rather than cut it off", async () => {
    const [short, long] = [fileOf("old text"), fileOf(LONG)];
    const streams = [await files.readStream(short), await files.readStream(long)];
    replace(short, "new");
    replace(long, `${LONG}and more`);
    expect(textOf(await buffer(streams[0].chunks))).toBe("old text");
    await expect(buffer(streams[1].chunks)).rejects.toThrow("replaced while it was being read");
  });
});
