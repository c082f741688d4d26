import { shown } from "../findings.js";
import { allIn, firstIn } from "../view/catalog.js";
import { readFormatName } from "../view/formats.js";
import type { Parts, Resolved, VexSetup } from "../view/setups.js";
import type { VexStream } from "../view/streams.js";
import { danglingLink, error, type Fault, warning } from "./faults.js";
import { bitstreamFaults, datastreamFaults, trackFaults } from "./recording-faults.js";

const POLARIZATIONS = new Set("RLXYHV");
/** The one block that vex2difx takes the sample rate from, for each way of describing a recording. */
const RATE_HOME = { TRACKS: "sample_rate in $FREQ", BITSTREAMS: "stream_sample_rate in $BITSTREAMS" };

/** What is wrong inside one complete setup. */
export function* setupFaults({ parts, setup }: Resolved): Generator<Fault> {
  const ifs = new Set(allIn(parts.IF, "if_def").map((statement) => statement.value));
  for (const { at, fields } of allIn(parts.BBC, "BBC_assign")) {
    const link = fields[2]?.value ?? "";
    if (!ifs.has(link)) yield danglingLink(at, "if_def", link);
  }
  for (const { at, bbc, ifLink, polarization } of setup.channels) {
    if (ifLink === undefined) {
      yield warning(
        "DANGLING_LINK",
        at,
        `no BBC_assign has the link &${shown(bbc)}, so this channel has no polarisation; add one`,
      );
    } else if (polarization !== undefined && !POLARIZATIONS.has(polarization)) {
      yield warning(
        "BAD_POLARIZATION",
        at,
        `this channel's IF, &${shown(ifLink)}, has none of the polarisations R, L, X, Y, H and V`,
      );
    }
  }
  // vex2difx passes over merged datastreams with a warning of its own.
  if (firstIn(parts.DATASTREAMS, "merged_datastream") && setup.streams[0]?.block !== "BITSTREAMS") return;
  const broken = setup.streams[0]?.block === "DATASTREAMS" ? [...datastreamFaults(parts)] : [];
  // A broken link also upsets the counts, which then need no warning of their own.
  const errors = broken.filter(({ severity }) => severity === "error");
  yield* errors.length > 0 ? errors : broken;
  if (setup.streams[0]?.block === "BITSTREAMS") yield* bitstreamFaults(parts);
  if (setup.streams[0]?.block === "TRACKS") yield* trackFaults(parts, setup.streams[0].format);
  for (const stream of setup.streams) yield* streamFaults(parts, stream);
  if (broken.length === 0) yield* orderFaults(setup);
}

/** In two cases vex2difx ignores the order in which channels are recorded, and so mislabels them. */
function* orderFaults({ channels, streams }: VexSetup): Generator<Fault> {
  const recorded = streams.flatMap((stream) => stream.channels);
  const [first] = streams;
  if (first?.block === "BITSTREAMS") {
    const present = new Set(recorded);
    if (
      channels.filter((channel) => present.has(channel)).some((channel, index) => channel !== recorded[index])
    ) {
      const message =
        "the bit streams are not in the order of the chan_def lines, which vex2difx assumes; put those lines in the recorded order";
      yield warning("CHANNEL_ORDER", first.at, message);
    }
  } else if (streams.length > 1) {
    const misplaced = recorded.find(({ name }, index) => name < (recorded[index - 1]?.name ?? ""));
    if (!misplaced) return;
    const message = `${shown(misplaced.name)} is recorded out of the order of names, which vex2difx assumes for several datastreams; rename the channels`;
    yield warning("CHANNEL_ORDER", misplaced.at, message);
  }
}

function* streamFaults(parts: Parts, stream: VexStream): Generator<Fault> {
  const { at, block, format } = stream;
  if (block === "TRACKS") {
    if (!firstIn(parts.TRACKS, "track_frame_format") && format === "S2") {
      yield error(
        "UNSUPPORTED",
        at,
        "vex2difx cannot correlate S2 tapes; use S2_recording_mode = none with S2_data_source VLBA, LBAVSOP or LBASTD",
      );
      return;
    }
    if (!readFormatName(format).known)
      yield warning("UNSUPPORTED", at, `DiFX does not know the format ${shown(format)}; correct it`);
    if (!firstIn(parts.TRACKS, "fanout_def")) {
      if (format !== "NONE") {
        yield warning(
          "NO_TRACKS",
          at,
          "no fanout_def says which channels are recorded; add them, or give the full format in the .v2d",
        );
      }
      return;
    }
  }
  if (stream.channels.length === 0) return;

  const stated =
    block === "DATASTREAMS" ||
    (block === "TRACKS"
      ? firstIn(parts.FREQ, "sample_rate")
      : firstIn(parts.BITSTREAMS, "stream_sample_rate"));
  if (!stated) {
    yield error(
      "BAD_SAMPLE_RATE",
      at,
      `vex2difx finds no sample rate; add ${RATE_HOME[block === "TRACKS" ? block : "BITSTREAMS"]}`,
    );
    return;
  }
  const rate = stream.sampleRateHz ?? Number.NaN;
  const tooWide = stream.channels.filter(({ bandwidthHz }) => bandwidthHz - rate / 2 > 1e-3);
  const [wide] = tooWide.sort((a, b) => a.at.line - b.at.line);
  if (wide) {
    const message = `${wide.bandwidthHz / 1e6} MHz is sampled at only ${rate / 1e6} Ms/sec; vex2difx needs twice the bandwidth`;
    yield error("BAD_SAMPLE_RATE", wide.at, message);
  }
}
