import { type AlertMessage, alertLevel } from "@difx/messages";
import { keep } from "./bounds.js";
import type { ClusterSettings } from "./settings.js";
import type { LoadHistory, NodeAlert, NodeLoad } from "./types.js";

const COLUMNS = 5;
const MAX_ALERT_LENGTH = 500;
/** Reports that are meant to be a step apart arrive a little early as often as late. */
const STEP_TOLERANCE = 0.95;

/** A node's past loads and alerts, in bounded space. */
export class NodeLog {
  /** Rows of `COLUMNS` numbers, oldest first. A flat array of numbers is a fifth the size of one of objects. */
  readonly #loads: number[] = [];
  /** Each job sends hundreds of informative alerts, which would soon push out the warnings. */
  readonly #serious: [order: number, alert: NodeAlert][] = [];
  readonly #informative: [order: number, alert: NodeAlert][] = [];
  #alertCount = 0;

  addLoad(load: NodeLoad, settings: ClusterSettings): void {
    const gap = load.at - (this.#loads.at(-COLUMNS) ?? Number.NEGATIVE_INFINITY);
    if (gap >= 0 && gap < settings.historyStepSeconds * 1000 * STEP_TOLERANCE) return;
    // A plot needs rising times, so a clock that is set back takes the later rows with it.
    while ((this.#loads.at(-COLUMNS) ?? Number.NEGATIVE_INFINITY) >= load.at) this.#loads.length -= COLUMNS;
    this.#loads.push(
      load.at,
      load.cpuPercent ?? Number.NaN,
      load.memoryPercent,
      load.receiveMbps,
      load.transmitMbps,
    );
    this.trim(settings);
  }

  /** Says whether it is an alert that is shown. */
  addAlert({ severity, text, header }: AlertMessage, at: number, settings: ClusterSettings): boolean {
    const level = alertLevel(severity);
    if (level === "hidden") return false;
    const alert = { at, severity, identifier: keep(header.identifier), text: keep(text, MAX_ALERT_LENGTH) };
    (level === "info" ? this.#informative : this.#serious).push([this.#alertCount++, alert]);
    this.trim(settings);
    return true;
  }

  trim({ historyLength, maxAlerts }: ClusterSettings): void {
    const cut = (list: unknown[], length: number): void => {
      if (list.length > length) list.splice(0, list.length - length);
    };
    cut(this.#loads, historyLength * COLUMNS);
    cut(this.#serious, maxAlerts);
    cut(this.#informative, maxAlerts);
  }

  history(): LoadHistory {
    const column = (offset: number): number[] => this.#loads.filter((_, index) => index % COLUMNS === offset);
    return {
      at: column(0),
      cpuPercent: column(1).map((value) => (Number.isNaN(value) ? null : value)),
      memoryPercent: column(2),
      receiveMbps: column(3),
      transmitMbps: column(4),
    };
  }

  alerts(): NodeAlert[] {
    return [...this.#serious, ...this.#informative].sort(([a], [b]) => a - b).map(([, alert]) => alert);
  }
}
