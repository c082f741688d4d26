import { createSocket } from "node:dgram";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeMessage } from "@difx/messages";
import { corpusFiles, dataPath, expectedFor, hasTestData, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn, cliWithPass } from "./difx.js";

describe("difx status", () => {
  it("tells a status from a log without one, from no log and from no match", async () => {
    const { difx, json, dir } = await cliWithPass({ jobs: 3 });
    writeFileSync(join(dir, "demo_1.difxlog"), "Sun Dec 20 04:30:52 2026   0 head  STATUS Done  \x1b[2J\n");
    writeFileSync(join(dir, "demo_2.difxlog"), "");
    expect((await json("status", "*")).jobs.map((job) => job.status)).toEqual(["Done", null, null]);
    const { stdout } = await difx("status", "demo.joblist");
    expect(stdout).toMatch(
      /^demo_1\.input +Done .* \\x1b\[2J\ndemo_2\.input +no status in the log\ndemo_3\.input +no log\n$/,
    );
    expect(await json("status", "x*")).toMatchObject({
      code: 1,
      jobs: [],
      stderr: "difx: x*: no .input file matches\n",
    });
  });

  it.skipIf(!hasTestData)("reads the logs of real runs", async () => {
    const { json } = await cliIn();
    const { jobs } = await json("status", dataPath("recorded/tst01/pass"));
    expect(jobs.map((job) => job.status)).toEqual(Array(4).fill("Done"));
  });
});

describe("difx job show", () => {
  it("shows a job, and where a file is not one", async () => {
    const { difx, dataFiles } = await cliWithPass();
    expect((await difx("job", "show", "demo_1.input")).stdout).toMatch(
      new RegExp(`2 +BB .* FILE +${dataFiles[1]}`),
    );
    expect(await difx("job", "show", "demo_1.calc")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/demo_1\.calc:\d+/),
    });
  });

  it.each(corpusFiles("input"))("gives the expected values for %s", async (file) => {
    const { referenceFails: _, ...expected } = expectedFor(file);
    expect(await (await cliIn()).json("job", "show", dataPath("corpus", file))).toMatchObject(expected);
  });
});

it("difx messages prints what it hears, and goes on past rubbish", async () => {
  const { start, port } = await cliIn();
  const { printed, ended } = start("messages", "--count", "2", "--job", "a_1");
  await printed(/listening on 127\.0\.0\.1/);
  const alert = (identifier, severity, text) =>
    encodeMessage({
      kind: "alert",
      severity,
      text,
      header: { from: "n1", to: [], mpiProcessId: 2, identifier },
    });
  const socket = createSocket("udp4");
  for (const datagram of [
    alert("a_1", 2, "first"),
    "<difxMessage><hea",
    alert("b_1", 2, "other"),
    alert("a_1", 6, "debug"),
    alert("a_1", 3, "last"),
  ]) {
    await new Promise((resolve) => socket.send(datagram, port, "127.0.0.1", resolve));
  }
  socket.close();
  const { code, stdout, stderr } = await ended;
  expect([code, stdout.replace(/^\S+ /gm, "")]).toEqual([
    0,
    "n1 a_1[2] ERROR first\nn1 a_1[2] WARNING last\n",
  ]);
  expect(stderr).toContain("a malformed datagram is skipped");
  expect(await (await cliIn()).json("messages", "--seconds", "0.1")).toMatchObject({ code: 0, messages: [] });
});

it("difx doctor says what is missing and how to mend it", async () => {
  const { difx, json } = await cliIn(undefined, { PATH: tempDir() });
  const { code, stdout } = await difx("doctor");
  expect([code, stdout]).toEqual([1, expect.stringMatching(/error +mpifxcorr +not on PATH.*\n +mend: /)]);
  expect(await json("doctor", "--simulate")).toMatchObject({ code: 0, ready: true });
});
