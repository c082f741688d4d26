import { concat, getInt, ints, toBytes, toText } from "../../bytes.js";
import { checkLength, localFault, peerFault } from "../../errors.js";
import type { Parser } from "../../feeder.js";
import { LIMITS } from "../../limits.js";
import type { Piece } from "../codec.js";
import type { SubHeader } from "../sub-packets.js";
import type { MonitorLags, MonitorSpectrum } from "./items.js";

const WIDTH = 14;
const KINDS = ["amplitude", "phase", "lags"] as const;
const FIRST_ID = 126;
const FIRST_MEAN_ID = 140;

/** C's `%14.6e`, but with the spellings of NaN and infinity that both Java and Python read. */
function writeNumber(value: number): string {
  const digits = value
    .toExponential(6)
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
  return (Object.is(value, -0) ? `-${digits}` : digits).padStart(WIDTH);
}

export function readNumber(field: string): number {
  const text = field.trim();
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const value = Number(text);
  if (Number.isNaN(value))
    throw peerFault("MALFORMED", `${JSON.stringify(text.slice(0, 40))} is not a number`);
  return value;
}

function* readNumbers(count: number): Parser<number[]> {
  const text = toText(yield count * WIDTH);
  return Array.from({ length: count }, (_, at) => readNumber(text.slice(at * WIDTH, (at + 1) * WIDTH)));
}

/** Reads a spectrum's payload; gives `undefined`, and reads nothing, if the sub-packet is something else. */
export function* readSpectrum({ id, length }: SubHeader): Parser<MonitorSpectrum | MonitorLags | undefined> {
  const mean = id >= FIRST_MEAN_ID;
  const kind = KINDS[id - (mean ? FIRST_MEAN_ID : FIRST_ID)];
  if (kind === undefined) return undefined;
  checkLength(`sub-packet ${id}`, length, 20 + (2 + LIMITS.spectrum) * WIDTH);

  const head = yield kind === "lags" ? 20 : 16;
  const count = getInt(head, 4);
  const numbers = kind === "lags" ? 2 + 2 * count : count;
  // The original declares four of these six 4 bytes short, so the count is the better guide.
  const shortfall = head.length + numbers * WIDTH - length;
  if (count < 0 || (shortfall !== 0 && shortfall !== 4))
    throw peerFault("MALFORMED", `sub-packet ${id} has a length of ${length}, but a count of ${count}`);

  const data = {
    product: getInt(head),
    mean,
    secondOfDay: getInt(head, 8),
    integrationSeconds: getInt(head, 12),
  };
  if (kind !== "lags") return { kind, ...data, values: yield* readNumbers(count) };
  const peak = getInt(head, 16);
  const [delay = 0, snr = 0] = yield* readNumbers(2);
  return { kind, ...data, peak, delay, snr, values: yield* readNumbers(2 * count) };
}

/** A frame for each integer and each number. The length is the true one, which the old clients take too. */
export function writeSpectrum(item: MonitorSpectrum | MonitorLags): Piece[] {
  const { product, secondOfDay, integrationSeconds, values } = item;
  if (values.length > LIMITS.spectrum)
    throw localFault(
      "TOO_LARGE",
      `a spectrum has ${values.length} values, and the limit is ${LIMITS.spectrum}`,
    );
  if (item.kind === "lags" && values.length % 2 !== 0)
    throw localFault("BAD_VALUE", `the number of lags must be even, not ${values.length}`);
  const [head, numbers] =
    item.kind === "lags"
      ? [
          ints(product, values.length / 2, secondOfDay, integrationSeconds, item.peak),
          [item.delay, item.snr, ...values],
        ]
      : [ints(product, values.length, secondOfDay, integrationSeconds), values];
  const text = toBytes(Array.from(numbers, writeNumber).join(""));
  const id = (item.mean ? FIRST_MEAN_ID : FIRST_ID) + KINDS.indexOf(item.kind);
  return [
    { bytes: concat([ints(id, head.length + text.length), head]), block: 4 },
    { bytes: text, block: WIDTH },
  ];
}
