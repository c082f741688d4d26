import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cliIn } from "./difx.js";

const FIXTURES = new URL("../../../tooling/fuzz/fixtures/", import.meta.url);
const SCHEDULE = new URL("../../../packages/vex/test/fixtures/small.vex", import.meta.url);
const FOLDER = "R&D Sévérac's [1]";

async function cliWithOddFolder() {
  const cli = await cliIn();
  mkdirSync(join(cli.dir, FOLDER));
  const copy = (fixture, name) => {
    copyFileSync(new URL(fixture, FIXTURES), join(cli.dir, FOLDER, name));
    return `${FOLDER}/${name}`;
  };
  return { ...cli, copy };
}

it("the file commands take paths with blanks, &, accents, quotes and brackets", async () => {
  const { dir, json, copy } = await cliWithOddFolder();
  const [v2d, vex] = [copy("small.v2d", "small.v2d"), copy(SCHEDULE, "small.vex")];
  const input = copy("small.input", "é & 1.input");
  copy("small.difxlog", "é & 1.difxlog");
  writeFileSync(join(dir, FOLDER, "bb.filelist"), "/a 1 2\n/b\t60000.1\t60000.2\n");
  const tables = ["--eop", copy("goddard.eop", "pôle & ut1"), "--leap-seconds", copy("usno.leap", "à & b")];

  expect(await json("v2d", "set", v2d, "maxGap", "7")).toMatchObject({ code: 0, changed: true });
  expect(readFileSync(join(dir, v2d), "utf8")).toContain("maxGap = 7");
  expect(await json("vex", "show", vex)).toMatchObject({ code: 0, firstScan: "No0001" });
  expect(await json("job", "show", input)).toMatchObject({ code: 0, telescopes: ["AA", "BB"] });
  expect(await json("status", input)).toMatchObject({ jobs: [{ name: "é & 1", status: "Done" }] });
  expect((await json("mark5", "dir", copy("small.dir", "é & 2.dir"))).scans).toHaveLength(4);
  expect((await json("eop", "2017-01-01", ...tables)).stderr).toContain(`${FOLDER}/pôle & ut1`);
  const { diagnostics, coverage } = await json("check", FOLDER);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ file: `${FOLDER}/bb.filelist`, line: 2, code: "ODD_BLANK" }),
  );
  expect(coverage).toMatchObject([{ file: v2d }]);
  expect(diagnostics.filter(({ file }) => !file.startsWith(`${FOLDER}/`))).toEqual([]);
});

it("difx check --fix leaves a file that no reader takes, says why, and goes on", async () => {
  const { dir, json } = await cliIn();
  const files = {
    "mixed.v2d": Buffer.concat([Buffer.from("\ufeffvex = a.vex\n", "utf16le"), Buffer.from("x = 12\n")]),
    "long.filelist": Buffer.alloc(1_000_002, "a\n"),
    "a.threads": Buffer.from("\ufeffNUMBER OF CORES:    1\n2\n"),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(dir, name), bytes);
  expect(await json("check", "--fix", ...Object.keys(files))).toMatchObject({
    code: 1,
    diagnostics: [
      { file: "mixed.v2d", code: "BAD_ENCODING" },
      { file: "long.filelist", code: "TOO_LARGE" },
    ],
    fixes: [{ file: "a.threads" }],
  });
  expect(readFileSync(join(dir, "mixed.v2d"))).toEqual(files["mixed.v2d"]);
});
