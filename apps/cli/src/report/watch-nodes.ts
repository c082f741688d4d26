import type { ClusterState } from "@difx/cluster/core";
import { printable } from "@difx/text";
import { say } from "../output.js";
import { nodeTables, summaryOf } from "./nodes.js";

/** Shows a cluster as it changes. */
export interface NodeDisplay {
  update(): void;
  close(): void;
}

const REDRAW_MS = 500;

const clock = (): string => new Date().toTimeString().slice(0, 8);

/** Draws over its last picture, which is cut to the window so that it can always be reached. */
function redrawn(state: ClusterState): NodeDisplay {
  const { stdout } = process;
  let height = 0;
  let drawnAt = Number.NEGATIVE_INFINITY;
  return {
    update(): void {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const all = nodeTables(state);
      const room = Math.max(1, (stdout.rows || 24) - 2);
      const cut = all.length > room ? `; ${all.length - room} more lines do not fit` : "";
      const lines = [...all.slice(0, room), `${clock()}${all.length === 0 ? " no node yet" : cut}`];
      const text = lines.map((line) => `${printable(line).slice(0, (stdout.columns || 120) - 1)}\n`).join("");
      stdout.write(`${height > 0 ? `\x1b[${height}A\r\x1b[J` : ""}${text}`);
      height = lines.length;
    },
    close(): void {},
  };
}

/** With `json` the one value is written as it grows, so that a long watch holds nothing in memory. */
function logged(state: ClusterState, json: boolean): NodeDisplay {
  const { stdout } = process;
  let shown = new Map<string, string>();
  let separator = "";
  if (json) stdout.write('{"changes": [');
  return {
    update(): void {
      const before = shown;
      shown = new Map();
      for (const node of state.nodes()) {
        const summary = summaryOf(state, node);
        shown.set(node.name, summary);
        if (before.get(node.name) === summary) continue;
        if (json) stdout.write(`${separator}\n${JSON.stringify({ at: Date.now(), summary, node })}`);
        else say(`${clock()} ${node.name}: ${summary}`);
        separator = ",";
      }
    },
    close(): void {
      if (json) stdout.write("\n]}\n");
    },
  };
}

export function showNodes(state: ClusterState, json: boolean): NodeDisplay {
  return process.stdout.isTTY && process.env.TERM !== "dumb" && !json ? redrawn(state) : logged(state, json);
}
