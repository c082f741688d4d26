import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onPath, savedForms, tempDir } from "@difx/testing";
import { hasErrors } from "@difx/text";
import { describe, expect, it } from "vitest";
import { checkJobFile, formatCalc, formatIm, formatInput, formatThreads } from "../src/index.js";
import { sampleCalc, sampleJob, sampleModel } from "./samples.js";

function writeJob() {
  const folder = tempDir();
  const spacecraft = [{ name: "PROBE", frame: "ECI", rows: [[60000, 1, 2, 3, 4, 5, 6]] }];
  const texts = {
    input: formatInput(sampleJob(folder)),
    calc: formatCalc({ ...sampleCalc(folder), spacecraft, difxLabel: "test", polynomialOrder: 2 }),
    im: formatIm(sampleModel()),
    threads: formatThreads([2, 2]),
  };
  const save = (kind: string, content: string | Uint8Array) =>
    writeFileSync(join(folder, `ab_1.${kind}`), content);
  for (const [kind, text] of Object.entries(texts)) save(kind, text);
  const env = { ...process.env, DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_BINARY_GROUP: "127.0.0.1" };
  const run = (program: string, ...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: "utf8" });
    return { status, output: (stdout + stderr).trim() };
  };
  return { texts, save, run };
}

describe.skipIf(!onPath("checkmpifxcorr", "testdifxinput"))("real DiFX", () => {
  it("accepts what the writers write", () => {
    const { run } = writeJob();
    expect(run("checkmpifxcorr", "-e", "-q", "ab_1.input")).toEqual({ status: 0, output: "" });
    expect(run("testdifxinput", "-v", "ab_1")).toMatchObject({
      status: 0,
      output: expect.stringContaining("OFFSET"),
    });
  });

  it.each(["input", "calc", "im", "threads"] as const)(
    "objects to no saved form of a .%s that the check passes",
    (kind) => {
      const { texts, save, run } = writeJob();
      let objections = 0;
      for (const [form, bytes] of savedForms(texts[kind])) {
        save(kind, bytes);
        const { status, output } = run("checkmpifxcorr", "-e", "-q", "ab_1.input");
        if (status === 0 && output === "") continue;
        objections++;
        expect(hasErrors(checkJobFile(bytes, kind)), form).toBe(true);
      }
      expect(objections).toBeGreaterThan(3);
    },
  );
});
