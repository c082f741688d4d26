/** Sub-packets as `[id, text]`, with `ANY` for a text that cannot be the same twice. */
export const ANY = Symbol("any text");

const without =
  (...ids) =>
  (items) =>
    items.filter(([id]) => !ids.includes(id));
const endingIn = (id) => (items) => [...items.slice(0, -1), [id, ""]];

const dated = {
  reason: "the original cuts the date from the wrong column of ls",
  change: (items) => items.map(([id, text]) => [id, id === 307 ? "Nov 14 12:00" : text]),
};

/**
 * Each recording to which our frames differ, why, and what turns the recorded sub-packets into ours (`change`), or
 * the frames of the last conversation outright (`frames`). Besides these, four things differ everywhere: the version's
 * text, notices, the time of a job status, and the lines that DiFX's programs print, which come from the simulator.
 */
export const DIFFERENCES = {
  "send-errors": {
    reason: "the original reports success for a directory that it cannot write",
    frames: ["fffffffd"],
  },
  "start-success": {
    reason: "the original judges by standard error, where Open MPI complains of its --bynode",
    change: endingIn(101),
  },
  filelist: {
    reason: "the original gives vsum an option that it lacks, and reports errors",
    change: without(112),
  },
  "job-status-long": {
    reason: "the original's long form never finds a status",
    change: (items) =>
      items.map((item) => (item[0] === 108 ? [106, "Tue Nov 14 22:13:26 2023MpiDone "] : item)),
  },
  "job-status-real": {
    reason: "a host gives a status without the blanks that end its line in the log",
    change: (items) => items.map(([id, text]) => [id, text.replace(/ +$/, " ")]),
  },
  "fault-first-packet-lost": {
    reason: "the original lost the packet that turns channels on, and so never answered",
    frames: ["0000001c", Buffer.from("/data/corr/wire01/tst01_2.im").toString("hex"), "00000000"],
  },
  "mk5-control": {
    reason: "a command is sent in mk5daemon's own spelling, since it takes some in no other",
    change: (items) => items.map(([id, text]) => [id, text.replace("getvsn", "GetVSN")]),
  },
  "get-directory": dated,
  "get-directory-generate": dated,
  "get-directory-missing": {
    reason: "the original passes on what ls and mpirun say of the absent file",
    change: without(305),
  },
  "fault-monitor-exit": { reason: "the original dies before it lists the products" },
};
