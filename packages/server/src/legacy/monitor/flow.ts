import { setImmediate as breathe } from "node:timers/promises";
import type { MonitorItem } from "@difx/guiserver-protocol";
import { type Host, HostError } from "@difx/host/core";
import { type Integration, productKey, ScanMean, viewSpectrum } from "@difx/visibilities";
import { Turns } from "../../waiting.js";
import type { Watched } from "./catalogue.js";
import { JobWatch } from "./output.js";
import type { Watchable } from "./products.js";

/** What a client has asked to see. */
export interface Selection {
  readonly watched: Watched;
  readonly numbers: ReadonlySet<number>;
  readonly lags: number;
  readonly send: (items: readonly MonitorItem[]) => Promise<void>;
  readonly signal: AbortSignal;
}

/** The selected part of an integration. */
interface Frame extends Pick<Integration, "scan" | "seconds" | "intTime"> {
  readonly spectra: readonly { product: Watchable; latest: Float32Array; mean: Float64Array }[];
}

/** So that what is happening now is not kept waiting, only this much of a running job's past is sent. */
const RECENT = { integrations: 30, channels: 2 ** 20 };
const MAX_FILES = 64;
const MAX_CHANNELS = 2 ** 19;
const MAX_WARNINGS = 10;

/** The selected products of each file, by configuration. */
function productsByFile({ watched, numbers }: Selection): Watchable[][][] {
  const files = new Map<string, Watchable[][]>();
  for (const [configuration, { byNumber }] of watched.products.entries()) {
    for (const product of [...numbers].flatMap((number) => byNumber[number] ?? [])) {
      if (product.channels > MAX_CHANNELS)
        throw new HostError("TOO_LARGE", `product ${product.product} has over ${MAX_CHANNELS} channels`);
      const name = `${product.phaseCentre} ${product.pulsarBin}`;
      const file = files.get(name) ?? watched.products.map(() => []);
      files.set(name, file);
      file[configuration]?.push(product);
    }
  }
  if (files.size <= MAX_FILES) return [...files.values()];
  throw new HostError(
    "TOO_LARGE",
    `a selection may span ${MAX_FILES} phase centres and bins, not ${files.size}`,
  );
}

function frameOf(
  integration: Integration,
  wanted: readonly Watchable[],
  means: Map<number, ScanMean>,
): Frame {
  const { scan, seconds, intTime } = integration;
  const records = new Map(integration.records.map((record) => [productKey(record.header), record]));
  const spectra = wanted.flatMap((product) => {
    const record = records.get(product.key);
    if (!record) return [];
    const mean = means.get(product.product) ?? new ScanMean();
    means.set(product.product, mean.add(scan.index, record.spectrum, record.header.weight));
    return { product, latest: record.spectrum, mean: mean.spectrum };
  });
  return { scan, seconds, intTime, spectra };
}

/** It waits for the client at every step. The output on disk is the only backlog, so a slow client loses nothing. */
async function sendFrame({ scan, seconds, intTime, spectra }: Frame, selection: Selection): Promise<void> {
  const { send, signal, watched } = selection;
  signal.throwIfAborted();
  const name = watched.catalogue.scans[scan.index]?.name ?? watched.catalogue.job;
  await send([
    { kind: "scan", text: name },
    { kind: "source", text: scan.source },
  ]);
  const time = {
    secondOfDay: Math.floor(seconds - intTime / 2 + 1e-6),
    integrationSeconds: Math.round(intTime),
  };
  for (const { product, latest, mean } of spectra) {
    signal.throwIfAborted();
    for (const spectrum of [latest, mean]) {
      const view = viewSpectrum(spectrum, product.bandwidthMHz, { lags: selection.lags });
      const head = { product: product.product, mean: spectrum === mean, ...time };
      const { lags, peakLag, delayNs, snr } = view;
      const peak = (peakLag + lags.length / 2) % lags.length;
      await send([
        { kind: "amplitude", ...head, values: view.amplitude },
        { kind: "phase", ...head, values: view.phase },
        { kind: "lags", ...head, values: lags, peak, delay: delayNs / 1000, snr },
        ...(head.mean ? [{ kind: "productEnd" } as const] : []),
      ]);
    }
    // A write to a fast client never waits, and the other clients need their turn.
    await breathe();
  }
}

/** Sends a selection's data until its signal is aborted. It never resolves otherwise, unless nothing is selected. */
export async function flow(host: Host, selection: Selection): Promise<void> {
  const files = productsByFile(selection);
  const failed = new AbortController();
  const signal = AbortSignal.any([selection.signal, failed.signal]);
  const watch = new JobWatch(host, selection.watched, signal);
  const isLive = files.length > 0 && (await watch.isRunning());
  const channels = files.flat(2).reduce((sum, product) => sum + product.channels, 0);
  const recent = Math.max(1, Math.min(RECENT.integrations, Math.floor(RECENT.channels / channels)));
  const turn = new Turns(1);
  const deliver = (frame: Frame): Promise<void> => turn.run(() => sendFrame(frame, { ...selection, signal }));
  const notify = (kind: "info" | "warning", text: string): Promise<void> =>
    turn.run(() => selection.send([{ kind, text }]));
  let warnings = 0;

  async function follow(wanted: Watchable[][], index: number): Promise<void> {
    const means = new Map<number, ScanMean>();
    let past: Frame[] | undefined = isLive ? [] : undefined;
    for await (const event of watch.follow(wanted.flat()[0] as Watchable)) {
      if (event.kind === "integration") {
        const frame = frameOf(event, wanted[event.configuration] ?? [], means);
        if (frame.spectra.length === 0) continue;
        if (past) past = [...past, frame].slice(-recent);
        else await deliver(frame);
      } else if (event.kind === "caught-up") {
        for (const frame of past ?? []) await deliver(frame);
        past = undefined;
      } else if (event.kind === "replaced") {
        means.clear();
        if (index === 0)
          await notify("info", "The output has been replaced; what follows is from another run");
      } else if (++warnings <= MAX_WARNINGS) {
        const rest = warnings === MAX_WARNINGS ? "; no more damage will be reported" : "";
        await notify("warning", `${event.file}: at byte ${event.offset}, ${event.reason}${rest}`);
      }
    }
  }
  await Promise.all(
    files.map((wanted, index) => follow(wanted, index).catch((error) => failed.abort(error))),
  );
  failed.signal.throwIfAborted();
}
