import { groupBy } from "../collections.js";
import { shown } from "../findings.js";
import type { VexField } from "../syntax/types.js";
import { allIn } from "../view/catalog.js";
import type { Parts } from "../view/setups.js";
import { isSign } from "../view/streams.js";
import { quantityOf, SAMPLES_PER_SECOND } from "../view/units.js";
import { danglingLink, error, type Fault, warning } from "./faults.js";

const REPRESENTATIONS = new Set(["real", "complex", "complexdsb"]);
const DATASTREAM_FORMATS = new Set(["VDIF", "VDIF_LEGACY", "CODIF", "NONE"]);

/** As C's `atoi` reads it. */
const integer = (field: VexField | undefined): number => Number.parseInt(field?.value ?? "", 10) || 0;

function channelLinks(parts: Parts): Set<string | undefined> {
  return new Set(allIn(parts.FREQ, "chan_def").map(({ fields }) => fields[4]?.value));
}

export function* trackFaults(parts: Parts, format: string): Generator<Fault> {
  const lines = allIn(parts.TRACKS, "fanout_def").map(({ at, fields }) => ({ at, fields }));
  const tuned = channelLinks(parts);
  const twoBit = lines.some(({ fields }) => !isSign(fields[2]));
  for (const [link = "", group] of groupBy(lines, ({ fields }) => fields[1]?.value)) {
    const { at } = group[0] as (typeof lines)[number];
    const signs = group.filter(({ fields }) => isSign(fields[2])).length;
    if (!tuned.has(link)) {
      yield warning(
        "DANGLING_LINK",
        at,
        `&${shown(link)} is recorded but has no chan_def, which vex2difx may refuse; add one, or remove its tracks`,
      );
    } else if (signs === 0 || (twoBit && signs === group.length)) {
      yield warning(
        "BAD_TRACKS",
        at,
        `&${shown(link)} has no ${signs === 0 ? "sign" : "mag"} track; add its fanout_def`,
      );
    }
  }
  if (format !== "MARK5B" && format !== "KVN5B") return;
  const used = new Map<string, number>();
  for (const { at, fields } of lines) {
    const track = `track ${integer(fields[4])} of head ${integer(fields[3])}`;
    const earlier = used.get(track);
    if (earlier !== undefined)
      yield error("BAD_TRACKS", at, `${track} is already used on line ${earlier}; give each bit its own`);
    used.set(track, at.line);
  }
}

export function* bitstreamFaults(parts: Parts): Generator<Fault> {
  const lines = allIn(parts.BITSTREAMS, "stream_def").map(({ at, fields }) => ({ at, fields }));
  const twoBit = lines.some(({ fields }) => !isSign(fields[1]));
  for (const [link = "", group] of groupBy(lines, ({ fields }) => fields[0]?.value)) {
    const { at } = group[0] as (typeof lines)[number];
    const numbers = (sign: boolean): number[] =>
      group.flatMap(({ fields }) => (isSign(fields[1]) === sign ? integer(fields[3]) : []));
    const [signs, mags] = [numbers(true), numbers(false)];
    if (signs.length !== 1 || mags.length !== Number(twoBit)) {
      yield error(
        "BAD_TRACKS",
        at,
        `&${shown(link)} needs exactly one sign bit${twoBit ? " and one mag bit" : ""}; correct its stream_def lines`,
      );
    } else if (twoBit && ((signs[0] as number) % 2 === 1 || mags[0] !== (signs[0] as number) + 1)) {
      yield error(
        "BAD_TRACKS",
        at,
        `vex2difx needs the sign of &${shown(link)} on an even bit stream, and its mag on the next`,
      );
    }
  }
}

export function* datastreamFaults(parts: Parts): Generator<Fault> {
  /** Each stream's threads, by link. */
  const streams = new Map<string, Map<string, readonly VexField[]>>();
  for (const { at, fields } of allIn(parts.DATASTREAMS, "datastream")) {
    const [link = "", format = ""] = fields.map((field) => field.value);
    streams.set(link, new Map());
    if (!DATASTREAM_FORMATS.has(format.toUpperCase())) {
      yield error(
        "UNSUPPORTED",
        at,
        `vex2difx takes a datastream of VDIF, VDIF_legacy, CODIF or NONE, not ${shown(format)}`,
      );
    }
  }

  const ids = new Set<string>();
  const keyOf = (fields: readonly VexField[]): string => `${fields[0]?.value}:${fields[1]?.value}`;
  const assigned = groupBy(allIn(parts.DATASTREAMS, "channel"), ({ fields }) => keyOf(fields));
  for (const { at, fields } of allIn(parts.DATASTREAMS, "thread")) {
    const [stream = "", link = ""] = fields.map((field) => field.value);
    const threads = streams.get(stream);
    if (!threads) {
      yield danglingLink(at, "datastream", stream);
      continue;
    }
    const id = `${integer(fields[2])} of &${shown(stream)}`;
    const problem = ids.has(id)
      ? `thread ${id} is given twice`
      : threadProblem(fields, threads.values().next().value);
    if (problem) yield error("BAD_THREAD", at, problem);
    ids.add(id);
    const count = assigned.get(keyOf(fields))?.length ?? 0;
    if (count !== integer(fields[3])) {
      yield warning(
        "BAD_THREAD",
        at,
        `&${shown(link)} has ${integer(fields[3])} channel(s) but ${count} channel line(s), which vex2difx may refuse; make them agree`,
      );
    }
    if (!threads.has(link)) threads.set(link, fields);
  }

  const tuned = channelLinks(parts);
  for (const { at, fields } of allIn(parts.DATASTREAMS, "channel")) {
    const [stream = "", link = "", channel = ""] = fields.map((field) => field.value);
    const thread = streams.get(stream)?.get(link);
    const place = integer(fields[3]);
    if (!streams.has(stream)) yield danglingLink(at, "datastream", stream);
    else if (!thread) yield danglingLink(at, "thread", link);
    else if (!tuned.has(channel)) yield danglingLink(at, "chan_def", channel);
    else if (place < 0 || place >= integer(thread[3])) {
      yield error(
        "BAD_THREAD",
        at,
        `&${shown(link)} has ${integer(thread[3])} channel(s), counted from 0, so none is number ${place}`,
      );
    }
  }
}

function threadProblem(fields: readonly VexField[], first: readonly VexField[] = fields): string | undefined {
  const representation = fields[6]?.value ?? "";
  if (!REPRESENTATIONS.has(representation.toLowerCase())) {
    return `"${shown(representation)}" is none of real, complex and complexDSB`;
  }
  const [rate, firstRate] = [fields, first].map((each) => quantityOf(each[4], SAMPLES_PER_SECOND));
  const differs =
    (rate && firstRate && rate !== firstRate) ||
    (integer(first[5]) > 0 && integer(fields[5]) !== integer(first[5]));
  return differs
    ? "vex2difx needs one sample rate and one number of bits for all the threads of a datastream"
    : undefined;
}
