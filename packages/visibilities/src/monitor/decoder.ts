import type { SwinDamage, SwinRecord } from "../decoder.js";
import { type SwinHeader, viewOf } from "../header.js";
import type { Integration } from "../output/integrations.js";
import { type CorrelatedJob, type ScanLabel, scanLabeller } from "../output/scans.js";
import { readSpectrum } from "../record.js";
import { type FrameLayout, frameLayout } from "./layout.js";

export interface MonitorOptions {
  /** How many pulsar bins are written, which only the pulsar configuration file says. By default 1. */
  readonly pulsarBins?: number | undefined;
  /** The stream does not name it. By default it is told from the length of each frame. */
  readonly configuration?: number | undefined;
}

interface Frame {
  readonly second: number;
  readonly littleEndian: boolean;
  readonly layout: FrameLayout;
}

const TIME_BYTES = 4;
const HEAD_BYTES = 8;
/** Room for pulse cal, and for autocorrelations that are not read. A frame longer still is another job's. */
const mostFloats = ({ floats }: FrameLayout): number => 8 * floats + 2 ** 20;

/**
 * Reads what `mpifxcorr -M` sends, from chunks cut anywhere, into the integrations that its SWIN file would give,
 * less their u, v and w. The stream has no sync word, so all that follows damage is reported with it, by `end`.
 */
export class MonitorDecoder {
  readonly #job: CorrelatedJob;
  readonly #layouts: readonly FrameLayout[];
  readonly #labelScan: (header: SwinHeader) => ScanLabel;
  /** The part being filled: a time, a whole head, or the data of `#frame`. */
  #part = new Uint8Array(TIME_BYTES);
  #filled = 0;
  #frame: Frame | undefined;
  #frameOffset = 0;
  #received = 0;
  #nextStart = Number.NEGATIVE_INFINITY;
  #fault: string | undefined;

  /** @throws `DifxError` with the code `BAD_INDEX` if the job's tables disagree. */
  constructor(job: CorrelatedJob, { pulsarBins = 1, configuration }: MonitorOptions = {}) {
    const centres = (job.calc?.scans ?? []).reduce(
      (most, scan) => Math.max(most, scan.phaseCentres.length),
      1,
    );
    const indices = configuration === undefined ? [...job.definition.configurations.keys()] : [configuration];
    this.#job = job;
    this.#labelScan = scanLabeller(job);
    this.#layouts = indices
      .map((index) => frameLayout(job.definition, index, centres, pulsarBins))
      .sort((a, b) => b.floats - a.floats);
  }

  /** Why the stream cannot be read any further, as soon as that is known. */
  get fault(): string | undefined {
    return this.#fault;
  }

  /** Takes the next bytes, and returns whatever they complete. The chunk may be reused afterwards. */
  push(chunk: Uint8Array): Integration[] {
    const integrations: Integration[] = [];
    for (let at = 0; at < chunk.length && !this.#fault; ) {
      const taken = chunk.subarray(at, at + this.#part.length - this.#filled);
      this.#part.set(taken, this.#filled);
      this.#filled += taken.length;
      at += taken.length;
      if (this.#filled < this.#part.length) break;
      if (this.#frame) integrations.push(this.#integration(this.#frame));
      if (this.#frame || this.#isEmptyFrame()) this.#expectFrame(this.#received + at);
      else if (this.#part.length === TIME_BYTES) this.#part = Uint8Array.of(...this.#part, 0, 0, 0, 0);
      else this.#readHead();
    }
    this.#received += chunk.length;
    return integrations;
  }

  /** Marks the end of the stream, and reports any bytes that were not a whole frame. */
  end(): SwinDamage[] {
    const [offset, length] = [this.#frameOffset, this.#received - this.#frameOffset];
    const reason = this.#fault ?? "the stream ends inside a frame";
    return length > 0 ? [{ kind: "malformed", offset, length, reason }] : [];
  }

  /** An integration with no data is a time of -1 and nothing more. */
  #isEmptyFrame(): boolean {
    return this.#part.every((byte) => byte === 0xff);
  }

  #expectFrame(offset: number): void {
    this.#part = new Uint8Array(TIME_BYTES);
    this.#filled = 0;
    this.#frame = undefined;
    this.#frameOffset = offset;
  }

  #readHead(): void {
    const view = viewOf(this.#part);
    const { startSeconds, executeTime } = this.#job.definition;
    for (const littleEndian of [true, false]) {
      const second = view.getInt32(0, littleEndian);
      const floats = 2 * view.getUint32(TIME_BYTES, littleEndian);
      const layout = this.#layouts.find((each) => each.floats <= floats && floats <= mostFloats(each));
      if (!layout || floats === 0 || second < startSeconds - 1 || second > startSeconds + executeTime)
        continue;
      this.#frame = { second, littleEndian, layout };
      this.#part = new Uint8Array(4 * floats);
      this.#filled = 0;
      return;
    }
    this.#fault = "the time or the length of a frame does not fit the job";
  }

  #integration({ second, littleEndian, layout: { configuration, slots } }: Frame): Integration {
    const { definition, calc } = this.#job;
    const intTime = definition.configurations[configuration]?.intTime ?? 0;
    // The stream gives whole seconds, so the fraction is had by counting on from the last frame.
    const start = this.#nextStart > second && this.#nextStart < second + 1 ? this.#nextStart : second;
    this.#nextStart = start + intTime;
    const when = { mjd: definition.startMjd, seconds: start + intTime / 2, configuration };
    const common = { ...when, source: 0, pulsarBin: 0, uvw: [0, 0, 0], littleEndian } as const;
    const blank = { ...common, telescopeA: 0, telescopeB: 0, frequency: 0, polarisation: "", weight: 0 };
    const source = calc?.scans[this.#labelScan(blank).index]?.phaseCentres[0] ?? 0;

    const floats = readSpectrum(this.#part, littleEndian);
    const records = slots.flatMap(({ product, spectrumAt, weightAt, fullWeight }): SwinRecord[] => {
      const { telescopeA, telescopeB, frequency, polarisation, channels } = product;
      const weight = (floats[weightAt] as number) / fullWeight;
      if (!(weight > 0)) return [];
      const header = { ...common, source, telescopeA, telescopeB, frequency, polarisation, weight };
      const spectrum = floats.subarray(spectrumAt, spectrumAt + 2 * channels);
      return [{ kind: "record", offset: this.#frameOffset + HEAD_BYTES + 4 * spectrumAt, header, spectrum }];
    });
    return { kind: "integration", ...when, intTime, scan: this.#labelScan({ ...blank, source }), records };
  }
}
