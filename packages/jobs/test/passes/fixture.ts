import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { LocalHost, readJob } from "@difx/host";
import { simulatorEnvironment } from "@difx/simulator";
import { onPath, tempDir } from "@difx/testing";
import { formatVexTime } from "@difx/time";
import { onTestFinished, vi } from "vitest";
import { vex2difx } from "../../../simulator/src/vex2difx/program.js";

export const STATIONS = ["Aa", "Bb", "Cc", "Dd"];
export const hasVex2difx = onPath("vex2difx");

/** The MJD of a second after the schedule's start. */
export const mjdAt = (second) => 58948.5 + second / 86_400;

/** A scan. Each station is a code, or `[code, from, to, drive]` for a time of its own. */
export const scan = (name, start, seconds, stations = STATIONS) => ({
  name,
  start,
  stations: stations.map((each) => (typeof each === "string" ? [each, 0, seconds] : each)),
});

export const THREE_SCANS = [scan("s1", 0, 20), scan("s2", 60, 20), scan("s3", 120, 20)];

export function vexText(scans = THREE_SCANS, more = "") {
  const all = STATIONS.join(":");
  const each = (line) => STATIONS.map(line).join("\n");
  const scanText = ({ name, start, stations }) =>
    [
      `scan ${name}; start = ${formatVexTime(mjdAt(start))}; mode = one; source = POLE;`,
      ...stations.map(
        ([code, from, to, drive = 1]) => `station = ${code} : ${from} sec : ${to} sec : 0 GB : : : ${drive};`,
      ),
      "endscan;",
    ].join("\n");
  return `VEX_rev = 1.5;
$GLOBAL; ref $EXPER = t;
$EXPER; def t; exper_name = t; enddef;
$STATION;
${each((code) => `def ${code}; ref $SITE = ${code}; ref $ANTENNA = dish; ref $CLOCK = maser; enddef;`)}
$MODE;
def one; ref $FREQ = f:${all}; ref $IF = i:${all}; ref $BBC = b:${all}; ref $TRACKS = v:${all}; enddef;
$SITE;
${each((code, n) => `def ${code}; site_name = ${code}; site_ID = ${code}; site_position = ${4000 - 90 * n} km : ${500 + 400 * n} km : 4930 km; enddef;`)}
$ANTENNA; def dish; axis_type = az : el; axis_offset = 0 m; enddef;
$CLOCK; def maser; clock_early = 2020y099d00h00m00s : 0 usec : 2020y099d00h00m00s : 0; enddef;
$SOURCE; def POLE; source_name = POLE; ra = 06h00m00s; dec = 85d00'00"; ref_coord_frame = J2000; enddef;
$FREQ; def f; sample_rate = 8 Ms/sec; chan_def = : 4980 MHz : U : 4 MHz : &CH01 : &BBC01; enddef;
$IF; def i; if_def = &IF_A : A : R : 4400 MHz : U; enddef;
$BBC; def b; BBC_assign = &BBC01 : 1 : &IF_A; enddef;
$TRACKS;
def v; track_frame_format = VDIF/8032/2; fanout_def = : &CH01 : sign : 1 : 2; fanout_def = : &CH01 : mag : 1 : 3; enddef;
$SCHED;
${scans.map(scanText).join("\n")}
${more}`;
}

export const eopText = (first = 58946, days = 5) =>
  Array.from(
    { length: days },
    (_, n) => `EOP ${first + n} { tai_utc=37 ut1_utc=-0.23 xPole=0.05 yPole=0.41 }\n`,
  ).join("");

/** Writes `t.vex`, a .v2d, and for each station a file list with one small file for each of its scans. */
export function writePass({
  dir = tempDir(),
  scans = THREE_SCANS,
  settings = "singleScan = true\nSETUP default { tInt = 1 specRes = 0.5 }",
  antennas = {},
  eop = eopText(),
  name = "t.v2d",
} = {}) {
  const path = (file) => join(dir, file);
  const write = (file, text) => fs.writeFileSync(path(file), text);
  fs.mkdirSync(path("data"), { recursive: true });
  write("t.vex", vexText(scans));
  for (const code of STATIONS) {
    const lines = scans.flatMap(({ name, start, stations }) =>
      stations
        .filter(([each]) => each === code)
        .map(([, from, to]) => {
          write(`data/${code}.${name}`, "data");
          return `${path(`data/${code}.${name}`)} ${mjdAt(start + from).toFixed(8)} ${mjdAt(start + to).toFixed(8)}\n`;
        }),
    );
    write(`${code}.filelist`, lines.join(""));
  }
  const sections = STATIONS.map(
    (code) => `ANTENNA ${code} { ${antennas[code] ?? `filelist = ${code}.filelist`} }\n`,
  );
  write(name, `vex = t.vex\n${settings}\n${sections.join("")}${eop}`);
  return { dir, path, write, v2d: path(name), read: (file) => fs.readFileSync(path(file), "utf8") };
}

let turn = Promise.resolve();

/** The stand-in, without the cost of a process. It needs the working directory, so callers take turns. */
function cutInProcess(v2d) {
  const cut = turn.then(async () => {
    const [back, dir] = [process.cwd(), dirname(v2d)];
    const before = new Set(fs.readdirSync(dir));
    const quiet = ["log", "error"].map((method) => vi.spyOn(console, method).mockImplementation(() => {}));
    process.chdir(dir);
    try {
      if ((await vex2difx(["-f", basename(v2d)])) !== 0) return [];
    } finally {
      process.chdir(back);
      for (const spy of quiet) spy.mockRestore();
    }
    const stem = /^difxtmp\w+/.exec(basename(v2d))?.[0] ?? "";
    const made = fs
      .readdirSync(dir)
      .filter((name) => name.endsWith(".input") && name.startsWith(stem) && !before.has(name));
    return made.sort().map((name) => join(dir, name));
  });
  turn = cut.catch(() => {});
  return cut;
}

/** A host with the real vex2difx or the simulator's, whose delay models take no time to make. */
export function quickHost(real = hasVex2difx) {
  const host = new LocalHost({ env: real ? process.env : simulatorEnvironment() });
  const spawned = host.makeJobs.bind(host);
  // What fails, or replaces jobs, is left to the program itself.
  if (!real)
    host.makeJobs = (v2d, options) =>
      cutInProcess(v2d).then((made) => (made.length > 0 ? made : spawned(v2d, options)));
  host.makeModel = async (calc) => fs.writeFileSync(calc.replace(/calc$/, "im"), `model of ${calc}`);
  onTestFinished(() => host.close());
  return host;
}

/** Every file under a directory with its content, to show that nothing has changed. */
export function snapshot(dir) {
  const names = fs.readdirSync(dir, { recursive: true }).sort();
  const content = (path) => (fs.statSync(path).isFile() ? fs.readFileSync(path, "latin1") : "directory");
  return Object.fromEntries(names.map((name) => [name, content(join(dir, name))]));
}

/** A job's stations, and its scans as `name from-to` in seconds of the schedule. */
export async function shapeOf(host, input) {
  const { facts, calc } = await readJob(host, input);
  const start = Math.round((calc.startMjd - mjdAt(0)) * 86_400);
  const scans = calc.scans.map(
    (each) => `${each.identifier} ${start + each.start}-${start + each.start + each.duration}`,
  );
  return { stations: facts.telescopes.join(" "), scans };
}
