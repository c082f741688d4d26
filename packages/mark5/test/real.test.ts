import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFiles, hasTestData, onPath, readData, savedForms, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { formatModuleDirectory, ModuleDirectory } from "../src/index.js";
import { codes, DIRLIST, dir, names, parse, SCANS } from "./samples.js";

const real = () => readData("corpus", corpusFiles("mark5-dir")[0]);

describe.skipIf(!hasTestData)("a real directory of 1,010 scans", () => {
  it("reads with no fault, prints back byte for byte, and can be written again from its values", () => {
    const directory = ModuleDirectory.parse(real());
    expect([directory.header.vsn, directory.scans.length, codes(directory)]).toEqual(["NRAO+444", 1010, []]);
    expect(Buffer.compare(directory.toBytes(), real())).toBe(0);
    expect(formatModuleDirectory(directory.header, directory.scans)).toBe(String(directory));
  });
});

/** What DiFX's own reader makes of a file; `undefined` if it refuses it. */
function printed(bytes, form, vsn = "TEST+001") {
  const MARK5_DIR_PATH = tempDir();
  writeFileSync(join(MARK5_DIR_PATH, `${vsn}.${form}`), bytes);
  const { stdout } = spawnSync("printdirlist", [vsn], { env: { ...process.env, MARK5_DIR_PATH } });
  return stdout.length > 0 ? ModuleDirectory.parse(stdout) : undefined;
}

const facts = ({ scans }) =>
  scans.map(({ line, second, startMjd, stopMjd, ...scan }) => ({ ...scan, second: second.toFixed(6) }));

describe.skipIf(!onPath("printdirlist", "2dirlist"))("DiFX's own reader", () => {
  const good = dir("TEST+001 3 A 7 2 3 RT Fast Synth", SCANS.toSpliced(2, 1));
  const list = DIRLIST.replace("'EX2 AA No0001'", "EX2_AA_No0001");

  it.each([
    ["dir", good],
    ["dirlist", list],
  ])("sees what is left of an edited .%s", (form, text) => {
    const edited = parse(text).removeScans([1]);
    const theirs = printed(edited.toBytes(), form);
    const { count, parameters, ...header } = edited.header;
    expect(facts(theirs)).toEqual(facts(edited));
    expect(theirs.header).toMatchObject(header);
  });

  it.each([
    ["dir", good],
    ["dirlist", list],
  ])("fails on a saved form of a .%s exactly when that is reported", (form, text) => {
    const forms = [...savedForms(text), ["tabs", text.replaceAll(" 3200 ", "\t3200\t")]];
    for (const [name, bytes] of forms) {
      const theirs = printed(bytes, form);
      const misread = !theirs || names(theirs).length !== 3 || !theirs.header.vsn.startsWith("TEST+001");
      expect(parse(bytes).diagnostics.length > 0, name).toBe(misread);
    }
  });

  it("refuses a whole .dir for a scan with no frame size, until that scan is removed", () => {
    const directory = parse(good.replace("  5032 ", "     0 "));
    expect([codes(directory), printed(directory.toBytes(), "dir")]).toEqual([["3 UNUSABLE_SCAN"], undefined]);
    expect(printed(directory.removeScans([2]).toBytes(), "dir").scans).toHaveLength(2);
  });

  it.skipIf(!hasTestData)("agrees on every field of the real directory, edited in either form", () => {
    const folder = tempDir();
    writeFileSync(join(folder, "in"), real());
    execFileSync("2dirlist", ["in", "out"], { cwd: folder });
    for (const bytes of [real(), readFileSync(join(folder, "out"))]) {
      const directory = ModuleDirectory.parse(bytes);
      directory.removeScans(directory.select("1,17-29,500,1010"));
      expect([directory.scans.length, codes(directory)]).toEqual([994, []]);
      expect(facts(printed(directory.toBytes(), directory.form, "NRAO+444"))).toEqual(facts(directory));
    }
  });
});
