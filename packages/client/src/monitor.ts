import type {
  ClientConversation,
  MonitorCatalogue,
  MonitorItem,
  MonitorProduct,
  MonitorScan,
} from "@difx/guiserver-protocol";
import { HostError } from "@difx/host/core";
import { unsupported } from "./errors.js";
import { absolute } from "./legacy/shell.js";
import { itemsOf, keepOpen } from "./legacy/talk.js";
import type { Channel, Notice } from "./link/channel.js";
import { Backlog } from "./messages/backlog.js";

/** Something that can be watched in a scan. */
export interface Product extends MonitorProduct {
  /** The same twice for an autocorrelation. */
  readonly stations: readonly [string, string];
  readonly mhz: number;
  /** All 0 for an autocorrelation. */
  readonly phaseCentre: number;
  readonly pulsarBin: number;
  readonly polarisation: number;
}

/** One of the six kinds of data for a product. The means are over the scan so far, and phases are in degrees. */
export interface MonitorData {
  readonly kind: "amplitude" | "phase" | "lags" | "meanAmplitude" | "meanPhase" | "meanLags";
  readonly product: number;
  readonly scan: string;
  readonly source: string;
  readonly secondOfDay: number;
  readonly integrationSeconds: number;
  /** One for each channel, or for each lag with zero lag in the middle. */
  readonly values: readonly number[];
  /** For lags: the strongest, its delay in microseconds, and its signal-to-noise ratio. */
  readonly peak?: number | undefined;
  readonly delay?: number | undefined;
  readonly snr?: number | undefined;
}

/** Options of a monitor. */
export interface MonitorOptions {
  /** The original exits when it is given a job to monitor. Set this for one that has been mended. */
  readonly mendedServer?: boolean | undefined;
  /** Without it, an error that the server reports later on closes the monitor, and its iteration throws. */
  readonly onNotice?: ((notice: Notice) => void) | undefined;
  /** Gives up the wait for the list of products. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * A job's real-time data. Iteration gives them as they come, and leaving the loop closes the monitor. The protocol does
 * not say when a job has ended, so the loop goes on until then.
 */
export interface Monitor extends AsyncIterable<MonitorData> {
  readonly catalogue: MonitorCatalogue;
  /** How many data were lost because the reader was too slow. */
  readonly dropped: number;
  /** The products of a scan, by default the first, in order of number. */
  products(scan?: number): Product[];
  /** Replaces the selection with the products that have these numbers in a scan. None stops the flow. */
  request(
    numbers: readonly number[],
    options?: { readonly scan?: number | undefined; readonly fftSize?: number | undefined },
  ): Promise<void>;
  close(): Promise<void>;
}

const BACKLOG_VALUES = 8 * 1024 * 1024;
const MEANS = { amplitude: "meanAmplitude", phase: "meanPhase", lags: "meanLags" } as const;

function productsOf({ baselines, autocorrelations }: MonitorScan): Product[] {
  const cross = baselines.flatMap(({ stations, frequencies }) =>
    frequencies.flatMap(({ mhz, products }) =>
      products.flatMap((bins, phaseCentre) =>
        bins.flatMap((bin, pulsarBin) =>
          bin.map((product, polarisation) => ({
            ...product,
            stations,
            mhz,
            phaseCentre,
            pulsarBin,
            polarisation,
          })),
        ),
      ),
    ),
  );
  const auto = autocorrelations.map(({ station, ...product }) => {
    return {
      ...product,
      stations: [station, station] as const,
      phaseCentre: 0,
      pulsarBin: 0,
      polarisation: 0,
    };
  });
  return [...cross, ...auto].sort((a, b) => a.product - b.product);
}

class OpenMonitor implements Monitor {
  readonly #backlog = new Backlog<MonitorData>(
    BACKLOG_VALUES,
    ({ values }) => values.length + 32,
    () => void this.close(),
  );

  constructor(
    readonly catalogue: MonitorCatalogue,
    private readonly channel: Channel,
    private readonly conversation: ClientConversation<"monitor">,
  ) {}

  get dropped(): number {
    return this.#backlog.dropped;
  }

  products(scan = 0): Product[] {
    const found = this.catalogue.scans[scan];
    if (!found) throw new HostError("BAD_REQUEST", `${this.catalogue.job} has no scan ${scan}`);
    return productsOf(found);
  }

  async request(
    numbers: readonly number[],
    { scan, fftSize }: Parameters<Monitor["request"]>[1] = {},
  ): Promise<void> {
    const known = new Map(this.products(scan).map((each) => [each.product, each]));
    const products = numbers.map((product) => {
      const found = known.get(product);
      if (!found) throw new HostError("BAD_REQUEST", `${this.catalogue.job} has no product ${product}`);
      return { product, offset: found.offset, channels: found.channels };
    });
    if (
      fftSize !== undefined &&
      !(fftSize >= 2 && fftSize <= 2 ** 20 && Number.isInteger(Math.log2(fftSize)))
    ) {
      throw new HostError(
        "BAD_REQUEST",
        `the FFT size must be a power of two from 2 to 1048576, not ${fftSize}`,
      );
    }
    const size = fftSize === undefined ? [] : [{ kind: "fftSize", size: fftSize } as const];
    await this.channel.wait(this.conversation.send([...size, { kind: "select", products }]), {
      what: "the selection",
    });
  }

  async close(): Promise<void> {
    this.#backlog.end();
    await leave(this.channel, this.conversation);
  }

  [Symbol.asyncIterator](): AsyncIterator<MonitorData> {
    return this.#backlog[Symbol.asyncIterator]();
  }

  /** Reads all the time, since a channel that is not read holds up the whole connection. */
  async pump(items: AsyncIterable<MonitorItem>, onNotice: MonitorOptions["onNotice"]): Promise<void> {
    const place = { scan: "", source: "" };
    try {
      for await (const item of items) {
        if (item.kind === "scan" || item.kind === "source") place[item.kind] = item.text;
        else if (item.kind === "error" && !onNotice) {
          await leave(this.channel, this.conversation);
          throw new HostError("PROGRAM_FAILED", item.text.trimEnd());
        } else if ("text" in item)
          onNotice?.({ level: item.kind as Notice["level"], text: item.text.trimEnd() });
        else if ("values" in item) {
          const { mean, kind, ...data } = item;
          this.#backlog.push({ kind: mean ? MEANS[kind] : kind, ...place, ...data });
        }
      }
      this.#backlog.end();
    } catch (error) {
      this.#backlog.end(error instanceof HostError && error.code === "CLOSED" ? undefined : error);
    }
  }
}

async function leave(channel: Channel, conversation: ClientConversation<"monitor">): Promise<void> {
  if (conversation.signal.aborted) return;
  if (channel.original) keepOpen(channel, 3200);
  await conversation.send({ kind: "close" }).catch(() => undefined);
}

/** A monitor lasts as long as its connection. */
export async function openMonitor(
  channel: Channel,
  input: string,
  options: MonitorOptions,
): Promise<Monitor> {
  const path = absolute(input);
  if (channel.original && !options.mendedServer) {
    throw unsupported(
      input,
      "exits when it is asked to monitor a job; set mendedServer if this one does not",
    );
  }
  const { conversation } = channel.open({ kind: "monitor" });
  const waiting = { what: `the products of ${input}`, endless: true };
  try {
    await channel.wait(conversation.send({ kind: "input", path }), waiting);
    for (;;) {
      const item = await channel.wait(conversation.read(), { ...waiting, signal: options.signal });
      if (item?.kind === "catalogue") {
        const monitor = new OpenMonitor(item, channel, conversation);
        void monitor.pump(itemsOf<"monitor">(channel, conversation, waiting), options.onNotice);
        return monitor;
      }
      if (!item || item.kind === "error") {
        throw new HostError(
          "PROGRAM_FAILED",
          `${input} cannot be monitored: ${item?.text.trim() ?? "the server gives no reason"}`,
        );
      }
      if (item.kind === "info" || item.kind === "warning")
        options.onNotice?.({ level: item.kind, text: item.text.trimEnd() });
    }
  } catch (error) {
    await leave(channel, conversation);
    throw error;
  }
}
