import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onPath, tempDir } from "@difx/testing";

export const hasVex2difx = onPath("vex2difx");

export const SCHEDULE = {
  stations: ["Aa", "Bb", "Cc"],
  scans: ["ONE", "TWO", "ONE"].map((source, n) => {
    const mjdStart = 59274 + (600 + n) / 1440;
    return { name: `s${n + 1}`, source, mode: "m", mjdStart, mjdStop: mjdStart + 20 / 86400 };
  }),
  bandwidths: [16, 16],
};

/** Three scans of 20 s from 2021-03-01T10:00 (MJD 59274), in two bands of 16 MHz. */
function vex() {
  const { stations, scans } = SCHEDULE;
  const each = (write) => stations.map(write).join("\n");
  const refs = ["FREQ", "IF", "BBC", "TRACKS", "PHASE_CAL_DETECT"];
  const band = (n) => `chan_def = : ${5000 + 16 * n} MHz : U : 16 MHz : &C${n} : &B${n} : &P;`;
  const tracks = (n) =>
    `fanout_def = : &C${n} : sign : 1 : ${2 + 2 * n}; fanout_def = : &C${n} : mag : 1 : ${3 + 2 * n};`;
  const scan = ({ name, source }, n) =>
    `scan ${name}; start = 2021y060d10h0${n}m00s; mode = m; source = ${source};
${each((s) => `station = ${s} : 0 sec : 20 sec : 0 GB : : : 1;`)}
endscan;`;
  return `VEX_rev = 1.5;
$GLOBAL; ref $EXPER = x;
$EXPER; def x; exper_name = x; enddef;
$MODE; def m; ${refs.map((block) => `ref $${block} = d:${stations.join(":")};`).join(" ")} enddef;
$STATION; ${each((s) => `def ${s}; ref $SITE = ${s}; ref $ANTENNA = d; ref $DAS = d; ref $CLOCK = d; enddef;`)}
$SITE; ${each((s, n) => `def ${s}; site_type = fixed; site_name = ${s}; site_ID = ${s}; site_position = ${4e6 + n * 1e3} m : 1000000 m : 4850000 m; enddef;`)}
$ANTENNA; def d; axis_type = az : el; axis_offset = 0 m; enddef;
$DAS; def d; record_transport_type = Mark5C; enddef;
$CLOCK; def d; clock_early = 2021y059d00h00m00s : 0 usec : 2021y059d00h00m00s : 0; enddef;
$SOURCE; ${["ONE", "TWO"].map((s, n) => `def ${s}; source_name = ${s}; ra = 0${n}h10m00s; dec = 70d00'00"; ref_coord_frame = J2000; enddef;`).join("\n")}
$FREQ; def d; sample_rate = 32 Ms/sec; ${band(0)} ${band(1)} enddef;
$IF; def d; if_def = &I : A : R : 4500 MHz : U; enddef;
$BBC; def d; BBC_assign = &B0 : 1 : &I; BBC_assign = &B1 : 2 : &I; enddef;
$PHASE_CAL_DETECT; def d; phase_cal_detect = &P; enddef;
$TRACKS; def d; track_frame_format = VDIF/8032/2; ${tracks(0)} ${tracks(1)} enddef;
$SCHED;
${scans.map(scan).join("\n")}
`;
}

/** A folder with the schedule `x.vex` and the file lists `a.list` and `b.list`, in which to run vex2difx. */
export function workshop() {
  const dir = tempDir();
  const write = (name, content) => writeFileSync(join(dir, name), content);
  write("x.vex", vex());
  for (const list of ["a", "b"]) write(`${list}.list`, `/data/${list}.vdif 59274.0 59275.0\n`);
  return {
    write,
    read: (name) => readFileSync(join(dir, name), "utf8"),
    /** `accepted` says that jobs were made. A hang counts as a refusal. */
    run(content, { name = "t.v2d", flags = ["-f"], timeout = 60_000 } = {}) {
      write(name, content);
      const { status, signal, stdout, stderr } = spawnSync("vex2difx", [...flags, name], {
        cwd: dir,
        encoding: "latin1",
        timeout,
        maxBuffer: 1 << 26,
      });
      rmSync(join(dir, name));
      return { accepted: status === 0, said: `${stderr}${stdout}${signal ?? ""}` };
    },
  };
}

export const SETUP = "SETUP default { specRes = 0.5 }\n";
export const ANTENNAS = ["Aa", "Bb", "Cc"].map((name) => `ANTENNA ${name} { source = fake }\n`);

/** A file that vex2difx accepts with no warning. */
export const SOUND = `vex = x.vex\nfake = true\n${SETUP}${ANTENNAS.join("")}`;
