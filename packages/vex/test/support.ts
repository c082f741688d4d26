import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@difx/testing";
import { VexDocument } from "../src/index.js";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
export const SMALL = fixture("small.vex");
export const SMALL_2 = fixture("small.vex2");

export const read = (text: string | Uint8Array) => VexDocument.parse(text, { file: "a.vex" });

/** `text` with its first `from` replaced, which must be there. */
export function changed(from: string | RegExp, to: string, text = SMALL) {
  const result = text.replace(from, () => to);
  if (result === text) throw new Error(`the fixture has no ${from}`);
  return result;
}

export function lineOf(text: string, part: string) {
  if (!text.includes(part)) throw new Error(`the text has no ${part}`);
  return text.slice(0, text.indexOf(part)).split("\n").length;
}

/** A view as plain data with no positions, for comparing two texts that mean the same. */
export const meaning = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === "at" ? undefined : each)));

/** Each scan as `name: station station`. */
export const outline = (document: VexDocument) =>
  document.scans.map(({ name, stations }) => `${name}: ${stations.map(({ code }) => code).join(" ")}`);

/** What SMALL_2 needs in its .v2d. */
export const TWO_STREAMS =
  "DATASTREAM a { source = FAKE }\nDATASTREAM b { source = FAKE }\nANTENNA AA { datastreams = a, b }";

/** Runs the real vex2difx on fake data. */
export function vex2difx(vex: string | Uint8Array, settings = "") {
  const cwd = tempDir();
  writeFileSync(join(cwd, "a.vex"), vex);
  writeFileSync(join(cwd, "a.v2d"), `vex = a.vex\n${settings}\nANTENNA DEFAULT { source = FAKE }\n`);
  const { status, stdout, stderr } = spawnSync("vex2difx", ["-f", "a.v2d"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const jobs = readdirSync(cwd)
    .filter((name) => name.endsWith(".input"))
    .sort()
    .map((name) => ({
      input: () => readFileSync(join(cwd, name), "utf8"),
      calc: () => readFileSync(join(cwd, name.replace(/input$/, "calc")), "utf8"),
    }));
  return { accepted: status === 0 && jobs.length > 0, output: stdout + stderr, jobs };
}

/** The values of the `KEY: value` rows of a job file whose key matches. */
export function valuesOf(text: string, key: string) {
  return [...text.matchAll(new RegExp(`^${key}: *(.*)$`, "gm"))].map((match) => (match[1] as string).trim());
}
