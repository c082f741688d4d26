import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseCalc, parseFlags, parseInput } from "@difx/job-files";
import { tempDir } from "@difx/testing";
import { vi } from "vitest";
import { type ExamplePassOptions, writeExampleExperiment } from "../src/index.js";
import { vex2difx } from "../src/vex2difx/program.js";

/** The example's first scan starts at noon. */
export const NOON = 43_200;

export const inputsIn = (dir: string) =>
  readdirSync(dir)
    .filter((name) => name.endsWith(".input"))
    .map((name) => name.slice(0, -".input".length));

export function readJob(dir: string, name: string) {
  const read = (extension: string) => readFileSync(join(dir, name + extension));
  return {
    input: parseInput(read(".input")),
    calc: parseCalc(read(".calc")),
    flags: parseFlags(read(".flag")),
  };
}

/** Each job as `name start+length stations`, with the start counted from `origin`. */
export const outlines = (dir: string, origin = NOON) =>
  inputsIn(dir).map((name) => {
    const { startSeconds, executeTime, telescopes } = readJob(dir, name).input;
    return `${name} ${startSeconds - origin}+${executeTime} ${telescopes.map((each) => each.name).join(" ")}`;
  });

/** Runs the stand-in in this process, which is far quicker than starting it. */
export async function makeJobs(dir: string, ...args: string[]) {
  const text = { stdout: "", stderr: "" };
  const capture = (method: "log" | "error", stream: keyof typeof text) =>
    vi.spyOn(console, method).mockImplementation((line) => {
      text[stream] += `${line}\n`;
    });
  const spies = [capture("log", "stdout"), capture("error", "stderr")];
  const before = process.cwd();
  process.chdir(dir);
  try {
    const exit = await vex2difx(args);
    return { exit, ...text };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

export type Edit = (text: string) => string;

export interface Variation extends ExamplePassOptions {
  /** Text to add, or a change to make. */
  v2d?: string | Edit;
  vex?: Edit;
  files?: Record<string, string>;
}

export async function experiment({ v2d = "", vex = (text) => text, files = {}, ...options }: Variation = {}) {
  const dir = tempDir();
  const written = await writeExampleExperiment(dir, options);
  const edit = (path: string, change: Edit) => writeFileSync(path, change(readFileSync(path, "utf8")));
  edit(written.v2d, typeof v2d === "string" ? (text) => `${text}${v2d}\n` : v2d);
  edit(written.vex, vex);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
  return dir;
}

/** Puts other settings in place of a station's file list. */
export const antenna =
  (station: string, settings: string, more = ""): Edit =>
  (text) =>
    `${text.replace(`filelist = demo.${station.toLowerCase()}.filelist`, settings)}${more}\n`;

export const fake =
  (more = ""): Edit =>
  (text) =>
    `${text.replace(/filelist = .*/g, "fake = true")}${more}\n`;

/** Replaces the scans. Each is its start in seconds after noon, and stations such as `AA:0:10` or `BB:0:10:-1`. */
export const schedule =
  (...scans: [start: number, stations: string, mode?: string][]): Edit =>
  (text) => {
    const lines = scans.map(([start, stations, mode = "demo"], index) => {
      const parts = stations.split(" ").map((part) => {
        const [code, from, to, drive = 1] = part.split(":");
        return `station = ${code} : ${from} sec : ${to} sec : 0 GB : : : ${drive};\n`;
      });
      const time = `2025y025d12h${Math.floor(start / 60)}m${start % 60}s`;
      return `scan S${index + 1}; start = ${time}; mode = ${mode}; source = SIMULATED;\n${parts.join("")}endscan;\n`;
    });
    const other = /def demo;.*?enddef;\n/s.exec(text)?.[0].replace("def demo", "def other");
    const head = text.slice(0, text.indexOf("$SCHED")).replace("$FREQ;", () => `${other}$FREQ;`);
    return `${head}$SCHED;\n${lines.join("")}`;
  };
