import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { tempDir } from "../../testing/src/index.js";
import { mutate } from "../mutate.mjs";
import { randomFrom } from "../random.mjs";
import { shrink } from "../shrink.mjs";

const RUN = fileURLToPath(new URL("../run.mjs", import.meta.url));

it("makes the same mutants from the same seed, and others from another", () => {
  const mutants = (seed) => {
    const random = randomFrom(seed);
    return Array.from({ length: 100 }, () => mutate("a = 1\nb = 2\n", "c = 3\n", random, { maxBytes: 100 }));
  };
  expect(mutants(1)).toEqual(mutants(1));
  expect(new Set([...mutants(1), ...mutants(2)]).size).toBeGreaterThan(120);
});

it("shrinks an input to what makes it fail", () => {
  const text = `${"x".repeat(99)}{${"y".repeat(500)}}z`;
  expect(
    shrink(
      text,
      (each) => /\{.*\}/.test(each),
      () => true,
    ),
  ).toBe("{}");
});

it("loads every target, and replays an input", async () => {
  const input = join(tempDir(), "v2d-edit.1");
  writeFileSync(input, `antennas = ${"Aa, ".repeat(1100)}Bb`);
  const { stdout } = await promisify(execFile)(process.execPath, [RUN, "--replay", input]);
  expect(stdout).toBe("0 findings\n");
});
