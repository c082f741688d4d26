import type { Bare, WithText } from "../../table.js";
import type { UnknownItem } from "../items.js";

/** Something that can be watched. Send it back as it came to select it. */
export interface MonitorProduct {
  /** Counts from 0 in each scan. */
  readonly product: number;
  /** Its place in mpifxcorr's results. */
  readonly offset: number;
  readonly channels: number;
}

/** The products of a baseline at one frequency. */
export interface MonitorFrequency {
  readonly mhz: number;
  /** By phase centre, then pulsar bin, then polarisation product. */
  readonly products: readonly (readonly (readonly MonitorProduct[])[])[];
}

/** A pair of stations. */
export interface MonitorBaseline {
  readonly stations: readonly [string, string];
  readonly frequencies: readonly MonitorFrequency[];
}

/** One band of one station, against itself. */
export interface MonitorAutocorrelation extends MonitorProduct {
  readonly station: string;
  readonly mhz: number;
}

/** A scan and its products. */
export interface MonitorScan {
  readonly name: string;
  readonly startMjd: number;
  readonly endMjd: number;
  readonly source: string;
  /** In radians. */
  readonly ra: number;
  /** In radians. */
  readonly dec: number;
  readonly baselines: readonly MonitorBaseline[];
  readonly autocorrelations: readonly MonitorAutocorrelation[];
}

/** The answer to `input`: all that can be watched in a job. */
export interface MonitorCatalogue {
  readonly kind: "catalogue";
  readonly job: string;
  readonly experiment: string;
  readonly scans: readonly MonitorScan[];
}

/** What all the data of a product have. Numbers are sent with seven digits. */
export interface MonitorData {
  readonly product: number;
  /** Whether this is the mean over the scan so far, or one integration. */
  readonly mean: boolean;
  readonly secondOfDay: number;
  /** A whole number. */
  readonly integrationSeconds: number;
  readonly values: readonly number[];
}

/** A value for each channel. Phases are in degrees. */
export interface MonitorSpectrum extends MonitorData {
  readonly kind: "amplitude" | "phase";
}

/** An even number of lag amplitudes, with zero lag in the middle. */
export interface MonitorLags extends MonitorData {
  readonly kind: "lags";
  /** The strongest lag, counted from zero lag and wrapping round. */
  readonly peak: number;
  /** In microseconds. */
  readonly delay: number;
  readonly snr: number;
}

/**
 * What a server sends to a monitor; none of it ends the conversation. An integration is `scan` and `source`, then for
 * each product its amplitude, phase and lags, their means, and `productEnd`.
 */
export type MonitorItem =
  | WithText<"info" | "warning" | "error" | "scan" | "source">
  | MonitorCatalogue
  | MonitorSpectrum
  | MonitorLags
  | Bare<"productEnd">
  | UnknownItem;

/** What a monitor sends: `input` first, and `close` to end the conversation. */
export type MonitorCommand =
  | { readonly kind: "input"; readonly path: string }
  | { readonly kind: "fftSize"; readonly size: number }
  | { readonly kind: "select"; readonly products: readonly MonitorProduct[] }
  | Bare<"close">
  | UnknownItem;
