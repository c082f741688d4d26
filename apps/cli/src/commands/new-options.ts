import { readTime } from "@difx/time";
import { type Command, InvalidArgumentError } from "commander";
import type { ForStation, StationPart } from "../actions/new-flags.js";
import { list, positiveInteger, positiveNumber, wholeNumber } from "./values.js";

const MOST_STREAMS = 64;

export function time(text: string): number {
  const read = readTime(text);
  if (read) return read.mjd;
  throw new InvalidArgumentError(
    "It must be a time like 2020-04-09T07:00:00, 2020y100d07h00m00s or 58948.2917.",
  );
}

function number(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a number.`);
}

/** For a repeatable option of the form `STATION=VALUE`, where `STATION:2` is its second stream. */
function perStation<T>(
  read: (text: string) => T,
  station: "needed" | "optional",
): (text: string, earlier?: readonly ForStation<T>[]) => ForStation<T>[] {
  return (text, earlier = []) => {
    const [, code, stream, value = text] = /^([\w+-]+)(?::(\d+))?=(.*)$/s.exec(text) ?? [];
    if (value === "" || (!code && station === "needed"))
      throw new InvalidArgumentError("It must be STATION=VALUE.");
    if (stream && !(Number(stream) >= 1 && Number(stream) <= MOST_STREAMS))
      throw new InvalidArgumentError(`Streams are numbered from 1 to ${MOST_STREAMS}.`);
    return [
      ...earlier,
      { station: code, stream: stream ? Number(stream) - 1 : undefined, value: read(value) },
    ];
  };
}

function network(text: string): { port: string; windowSize?: number; udpMtu?: number } {
  const [, port, kind, size] = /^([\w.-]+)(?:,(window|mtu)=(\d+))?$/.exec(text) ?? [];
  if (!port)
    throw new InvalidArgumentError("It must be STATION=PORT, and may end in ,window=KB or ,mtu=BYTES.");
  return { port, ...(kind && { [kind === "mtu" ? "udpMtu" : "windowSize"]: Number(size) }) };
}

function position(text: string): { x: number; y: number; z: number } {
  const [x, y, z, extra] = text.split(",").map(number);
  if (x !== undefined && y !== undefined && z !== undefined && extra === undefined) return { x, y, z };
  throw new InvalidArgumentError("It must be STATION=X,Y,Z.");
}

export function addDataOptions(command: Command): void {
  command
    .optionsGroup("Data (STATION:2 is a second stream; in a path, $ANT is the station and $EXP the name):")
    .option(
      "--data <[station=]glob>",
      "recordings, of which a file list is made",
      perStation(String, "optional"),
    )
    .option("--no-filelists", "name those recordings in the .v2d instead")
    .option("--filelist <[station=]file>", "a file list that exists", perStation(String, "optional"))
    .option(
      "--module <station=vsn>",
      "a Mark5 module",
      perStation((text) => text.toUpperCase(), "needed"),
    )
    .option(
      "--network <station=port>",
      "a network port; add ,window=KB or ,mtu=BYTES",
      perStation(network, "needed"),
    )
    .option("--fake [stations]", "made-up data, for these stations or for all", (text, earlier) =>
      list(text, Array.isArray(earlier) ? earlier : []),
    )
    .option("--defaults <file>", "lines of STATION KIND PATH, for where data usually are")
    .option("--assume-data", "do not look for the recordings in file lists")
    .optionsGroup("Stations:")
    .option("--format <[station=]format>", "in place of the schedule's", perStation(String, "optional"))
    .option(
      "--phase-cal <[station=]MHz>",
      "the spacing of phase-cal tones; 0 for none",
      perStation(number, "optional"),
    )
    .option(
      "--tones <[station=]which>",
      "smart, vex, none, all, ends or most",
      perStation(String, "optional"),
    )
    .option("--delta-clock <station=us>", "added to the clock's offset", perStation(number, "needed"))
    .option(
      "--position <station=x,y,z>",
      "in metres, in place of the schedule's",
      perStation(position, "needed"),
    );
}

export function addSelectionOptions(command: Command): void {
  // The two options share one list, since their order decides which wins.
  const part =
    (use: boolean) =>
    (text: string): void => {
      const [, station, what] = /^([^@]+)@(.+)$/.exec(text) ?? [];
      if (!station || !what)
        throw new InvalidArgumentError("It must be STATION@SCAN, STATION@SOURCE or STATION@FROM..TO.");
      const earlier: StationPart[] = command.getOptionValue("parts") ?? [];
      command.setOptionValue("parts", [...earlier, { use, station, what }]);
    };
  command
    .optionsGroup("What to correlate:")
    .option("--stations <codes>", "only these stations", list)
    .option("--skip <codes>", "not these stations", list)
    .option("--scans <names>", "only these scans; a range is No0003..No0010", list)
    .option("--skip-scans <names>", "not these scans", list)
    .option("--sources <names>", "only the scans of these sources", list)
    .option("--skip-sources <names>", "not the scans of these sources", list)
    .option("--from <time>", "only scans that start then or later", time)
    .option("--to <time>", "only scans that have ended by then", time)
    .option(
      "--drop <station@what>",
      "drop a station from a scan, a source, or a range of scans or times",
      part(false),
    )
    .option("--restore <station@what>", "put it back; of the two options, the later wins", part(true))
    .option("--keep-flagged", "keep a station in a scan where its line ends in -1")
    .option("--excise", "delete what is dropped from the schedule's copy, in place of commenting it out");
}

function parameter(text: string, earlier: readonly object[] = []): object[] {
  const [, station, key, value] = /^(?:([\w*+-]+):)?(\w+)=(.+)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError("It must be KEY=VALUE, or STATION:KEY=VALUE.");
  return [...earlier, { station, key, value }];
}

export function addTuningOptions(command: Command): void {
  command
    .optionsGroup("Tuning (what is not given is left to the template, or to vex2difx):")
    .option("--tint <seconds>", "the integration time", positiveNumber)
    .option("--spec-res <MHz>", "the width of an output channel", positiveNumber)
    .option("--fft-spec-res <MHz>", "the width of an FFT channel", positiveNumber)
    .option("--polar", "form the cross-hand products")
    .option("--no-polar", "do not form them")
    .option("--subint-ns <ns>", "the length of a subintegration", positiveInteger)
    .option("--stride-length <n>", "channels in a stride of fringe rotation", wholeNumber)
    .option("--xmac-length <n>", "channels in a stride of cross-multiplication", wholeNumber)
    .option("--buffered-ffts <n>", "FFTs made before they are cross-multiplied", positiveInteger)
    .option("--combine-scans", "put several scans in one job")
    .option("--single-scan", "one job for each scan, even if the template says otherwise")
    .option("--set <[station:]key=value>", "any other parameter of the .v2d; * is every station", parameter);
}
