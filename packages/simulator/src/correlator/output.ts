import { appendFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateModel } from "@difx/job-files";
import { DifxError, messageOf } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { encodeSwinRecord, type SwinProduct, swinFileName } from "@difx/visibilities";
import { DEFAULT_FRINGES } from "../fringes.js";
import { markOutput, sortOutput } from "../marks.js";
import type { Job } from "./job.js";
import type { Written } from "./monitor-frame.js";
import { Noise } from "./noise.js";
import type { Integration, Schedule } from "./schedule.js";
import { Sky } from "./sky.js";

const MAX_FILES = 100_000;

type Uvw = readonly [number, number, number];

/** The SWIN files of one run. */
export class Output {
  readonly #job: Job;
  readonly #schedule: Schedule;
  readonly #noise: Noise;
  readonly #sky: Sky;

  constructor(job: Job, schedule: Schedule, fringes = DEFAULT_FRINGES) {
    this.#job = job;
    this.#schedule = schedule;
    this.#noise = new Noise(job.input.startMjd * SECONDS_PER_DAY + schedule.from);
    this.#sky = new Sky(job.input, fringes);
  }

  /** The failure of a run whose output is there already. */
  existsError(name: string = this.#name(0, 0)): DifxError {
    return new DifxError(
      "OUTPUT_EXISTS",
      `Output DIFX file ${join(this.#job.input.outputFile, name)} already exists`,
    );
  }

  /** Makes the files, empty. @throws rather than touch a file that exists, or add to real output. */
  async create(): Promise<void> {
    const folder = this.#job.input.outputFile;
    const bins = this.#job.pulsarBins.reduce((most, count) => Math.max(most, count));
    const length = this.#schedule.phaseCentres * bins;
    if (length > MAX_FILES)
      throw new DifxError(
        "TOO_LARGE",
        `${length} output files are over the simulator's limit of ${MAX_FILES}`,
      );
    const names = Array.from({ length }, (_, file) => this.#name(Math.floor(file / bins), file % bins));

    const taken = names.find((name) => existsSync(join(folder, name)));
    if (taken) throw this.existsError(taken);
    const [real] = (await sortOutput(folder)).real;
    if (real)
      throw new DifxError(
        "OUTPUT_EXISTS",
        `${folder} holds real output (${real}), which the simulator does not add to`,
      );
    try {
      if (!existsSync(folder)) mkdirSync(folder);
    } catch (error) {
      throw new DifxError("BAD_JOB", `Error trying to create directory ${folder}: ${messageOf(error)}`);
    }
    await markOutput(folder, names);
    for (const name of names) writeFileSync(join(folder, name), "", { flag: "wx" });
  }

  /** @param weights - By datastream. Records that would have no weight are left out. */
  write(integration: Integration, weights: readonly number[]): Written[] {
    const { configuration, phaseCentres, pointingSource } = integration;
    const { input, products, pulsarBins } = this.#job;
    const days = Math.floor(integration.from / SECONDS_PER_DAY);
    const mjd = input.startMjd + days;
    const seconds = integration.from - days * SECONDS_PER_DAY + integration.seconds / 2;

    const written: Written[] = [];
    for (const [phaseCentre, source] of phaseCentres.entries()) {
      const positions = this.#positions(integration.scan, phaseCentre, mjd, seconds);
      for (let pulsarBin = 0; pulsarBin < (pulsarBins[configuration] ?? 1); pulsarBin++) {
        const records = (products[configuration] ?? []).flatMap((product) => {
          const weight = Math.min(weights[product.datastreamA] ?? 0, weights[product.datastreamB] ?? 0);
          if (weight <= 0 || (product.autocorrelation && phaseCentre + pulsarBin > 0)) return [];
          const header = {
            telescopeA: product.telescopeA,
            telescopeB: product.telescopeB,
            frequency: product.frequency,
            polarisation: product.polarisation,
            mjd,
            seconds,
            configuration,
            source: product.autocorrelation && phaseCentres.length > 1 ? pointingSource : source,
            pulsarBin,
            weight,
            uvw: baselineOf(product, positions),
          };
          const hertz = (1e6 * (input.frequencies[product.frequency]?.bandwidth ?? 1)) / product.channels;
          const spectrum = this.#noise.spectrum(product, hertz * integration.seconds * weight);
          this.#sky.addFringe(spectrum, product, integration);
          written.push({ product, phaseCentre, pulsarBin, spectrum });
          return encodeSwinRecord(header, spectrum);
        });
        appendFileSync(join(input.outputFile, this.#name(phaseCentre, pulsarBin)), Buffer.concat(records));
      }
    }
    return written;
  }

  /** The model's u, v and w for each telescope of the .input that it has. */
  #positions(scan: number, phaseCentre: number, mjd: number, seconds: number): (Uvw | undefined)[] {
    const { input, model } = this.#job;
    return input.telescopes.map(({ name }) => {
      const telescope = model?.telescopes.indexOf(name) ?? -1;
      const terms =
        model && telescope >= 0 && evaluateModel(model, { telescope, mjd, seconds, scan, phaseCentre });
      return terms ? [terms.u, terms.v, terms.w] : undefined;
    });
  }

  #name(phaseCentre: number, pulsarBin: number): string {
    return swinFileName({
      mjd: this.#job.input.startMjd,
      seconds: this.#schedule.from,
      phaseCentre,
      pulsarBin,
    });
  }
}

function baselineOf({ telescopeA, telescopeB }: SwinProduct, positions: readonly (Uvw | undefined)[]): Uvw {
  const [a, b] = [positions[telescopeA], positions[telescopeB]];
  return a && b ? [a[0] - b[0], a[1] - b[1], a[2] - b[2]] : [0, 0, 0];
}
