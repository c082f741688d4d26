import { formatVexTime, SECONDS_PER_DAY } from "@difx/time";
import { EXPERIMENT, type ExampleJob, exampleCalc, PASS, scanName, startMjdOf } from "./jobs.js";

const block = (name: string, defs: readonly string[]): string => `$${name};\n${defs.join("")}`;

function def(name: string, statements: readonly string[], word = "def"): string {
  return `${word} ${name};\n${statements.map((statement) => `  ${statement};\n`).join("")}end${word};\n`;
}

function modeBlocks(stations: readonly string[]): string[] {
  const refs = ["FREQ", "IF", "BBC", "TRACKS"].map((name) => `ref $${name} = ${PASS}:${stations.join(":")}`);
  const bands = [1, 2];
  return [
    block("MODE", [def(PASS, refs)]),
    block("FREQ", [
      def(PASS, [
        "sample_rate = 8.000 Ms/sec",
        ...bands.map((n) => `chan_def = : ${4976 + 4 * n}.00 MHz : U : 4.00 MHz : &CH0${n} : &BBC0${n}`),
      ]),
    ]),
    block("IF", [def(PASS, ["if_def = &IF_A : A : R : 4400.00 MHz : U"])]),
    block("BBC", [
      def(
        PASS,
        bands.map((n) => `BBC_assign = &BBC0${n} : ${n} : &IF_A`),
      ),
    ]),
    block("TRACKS", [
      def(PASS, [
        "track_frame_format = VDIF/8032/2",
        ...bands.flatMap((n) => [
          `fanout_def = : &CH0${n} : sign : 1 : ${2 * n}`,
          `fanout_def = : &CH0${n} : mag : 1 : ${2 * n + 1}`,
        ]),
      ]),
    ]),
  ];
}

function stationBlocks(first: ExampleJob): string[] {
  const { telescopes } = exampleCalc(first);
  const each = (name: string, statements: (site: (typeof telescopes)[number]) => string[]): string =>
    block(
      name,
      telescopes.map((site) => def(site.name, statements(site))),
    );
  const [midnight, start] = [first.mjd, startMjdOf(first)].map((mjd) => formatVexTime(mjd));
  return [
    each("STATION", ({ name }) =>
      [
        "SITE",
        "ANTENNA",
        "CLOCK",
        ...(first.modules[first.stations.indexOf(name)] ? ["TAPELOG_OBS"] : []),
      ].map((target) => `ref $${target} = ${name}`),
    ),
    each("SITE", ({ name, x, y, z }) => [
      "site_type = fixed",
      `site_name = ${name}`,
      `site_ID = ${name}`,
      `site_position = ${x}.0 m : ${y}.0 m : ${z}.0 m`,
    ]),
    each("ANTENNA", () => ["axis_type = az : el", "axis_offset = 0.0 m"]),
    each("CLOCK", () => [`clock_early = ${midnight} : 0.0 usec : ${start} : 0.0`]),
  ];
}

/** Each module holds the whole of its station's observation. */
function mediaBlocks(first: ExampleJob, last: ExampleJob): string[] {
  const times = [first.mjd, last.mjd + 2].map((mjd) => formatVexTime(mjd)).join(" : ");
  const defs = first.stations.flatMap((station, index) => {
    const module = first.modules[index];
    return module ? def(station, [`VSN = 1 : ${module.name} : ${times}`]) : [];
  });
  return defs.length > 0 ? [block("TAPELOG_OBS", defs)] : [];
}

/** Two days either side of the scans. */
function eopBlock(first: ExampleJob, last: ExampleJob): string {
  const days = Array.from({ length: last.mjd - first.mjd + 5 }, (_, index) => first.mjd - 2 + index);
  return block(
    "EOP",
    days.map((mjd) =>
      def(`EOP${mjd}`, [
        "TAI-UTC = 37 sec",
        `eop_ref_epoch = ${formatVexTime(mjd)}`,
        "num_eop_points = 1",
        "eop_interval = 24 hr",
        "ut1-utc = 0.045 sec",
        "x_wobble = 0.12 asec",
        "y_wobble = 0.31 asec",
      ]),
    ),
  );
}

/** A schedule with one scan for each job. */
export function exampleVex(jobs: readonly ExampleJob[]): string {
  const [first, last] = [jobs[0], jobs.at(-1)] as [ExampleJob, ExampleJob];
  const scans = jobs.map((job) =>
    def(
      scanName(job),
      [
        `start = ${formatVexTime(startMjdOf(job))}`,
        `mode = ${PASS}`,
        "source = SIMULATED",
        ...job.stations.map((station) => `station = ${station} : 0 sec : ${job.seconds} sec : 0 GB : : : 1`),
      ],
      "scan",
    ),
  );
  return [
    "VEX_rev = 1.5;\n* A made-up schedule from @difx/simulator.\n",
    `$GLOBAL;\n  ref $EXPER = ${EXPERIMENT};\n`,
    block("EXPER", [
      def(EXPERIMENT, [
        `exper_name = ${EXPERIMENT}`,
        `exper_nominal_start = ${formatVexTime(startMjdOf(first))}`,
        `exper_nominal_stop = ${formatVexTime(startMjdOf(last) + last.seconds / SECONDS_PER_DAY)}`,
        "target_correlator = DiFX",
      ]),
    ]),
    ...modeBlocks(first.stations),
    ...stationBlocks(first),
    block("SOURCE", [
      def("SIMULATED", [
        "source_name = SIMULATED",
        "ra = 18h00m00.0s",
        `dec = 78d00'00.0"`,
        "ref_coord_frame = J2000",
      ]),
    ]),
    ...mediaBlocks(first, last),
    eopBlock(first, last),
    block("SCHED", scans),
  ].join("");
}
