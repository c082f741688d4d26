import { ClusterState } from "../src/index.js";

export const daemon = (from) => ({ from, to: [], mpiProcessId: -1, identifier: "mk5daemon" });
export const rank = (from, mpiProcessId, identifier, seqNumber = 9) => ({
  from,
  to: [],
  mpiProcessId,
  identifier,
  seqNumber,
});

export const playback = { state: "Idle", scanNumber: 0, scanName: "", position: 0, playRate: 0, dataMjd: 0 };

export const load = (from, more = {}) => ({
  ...{ kind: "load", header: daemon(from), cpuLoad: 2, totalMemory: 400, usedMemory: 100 },
  ...{ netRxRate: 2 ** 20, netTxRate: 2 ** 17, cores: 8, ...more },
});

export const alert = (header, more = {}) => ({ kind: "alert", header, severity: 4, text: "", ...more });

export const status = (header, state, input) => ({
  kind: "status",
  header,
  state,
  input,
  text: "",
  visibilityMjd: 0,
  weights: [],
});

export const mark5 = (from, bankAVsn = "none", bankBVsn = "none", more = {}) => ({
  ...{ kind: "mark5Status", header: daemon(from), ...playback },
  ...{ bankAVsn, bankBVsn, statusWord: 0, activeBank: "", ...more },
});

export const slot = (from, number, msn, more = {}) => ({
  ...{ kind: "mark6SlotStatus", header: daemon(from), slot: number, msn, group: msn },
  ...{ disks: 8, missingDisks: 0, state: "Idle", text: "", ...more },
});

export const smart = (from, vsn, number, id, value) => ({
  ...{ kind: "smart", header: daemon(from), mjd: 60000, vsn, slot: number, values: [{ id, value }] },
});

/** Plays messages into a state. A number among them lets time pass, to that second. */
export function play(steps, state = new ClusterState()) {
  let now = 0;
  for (const step of steps) {
    if (typeof step === "number") {
      now = step * 1000;
      state.tick(now);
    } else state.apply(step, now);
  }
  return state;
}

export const each = (state, field) =>
  Object.fromEntries(state.nodes().map((node) => [node.name, node[field]]));
