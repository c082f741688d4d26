import { bytes } from "./support.js";

/** An item, and the frames that it is sent as. */
const bare = (kind, id) => [{ kind }, [id, 0]];
const text = (kind, id, words, sent = words) => [{ kind, text: words }, [id, Buffer.byteLength(sent), sent]];
const int = (id, value) => [id, 4, value];
const word = (id, value) => [id, value.length, value];

const file = Uint8Array.from({ length: 2100 }, (_, index) => index % 251);
const nodes = {
  input: "/p/j_1.input",
  manager: "m",
  datastreams: ["a", "b"],
  processes: [{ nodes: ["c"], threads: 3 }],
};
const product = { product: 0, offset: 16, channels: 2 };
const data = { product: 0, secondOfDay: 3600, integrationSeconds: 2 };
const MHZ_2048 = [108, 8, bytes(0x40a00000, 0)];

const catalogue = [
  {
    kind: "catalogue",
    job: "j_1",
    experiment: "J",
    scans: [
      {
        ...{ name: "s1", startMjd: 60000.5, endMjd: 60000.75, source: "OJ287", ra: 2.25, dec: -0.5 },
        baselines: [{ stations: ["EF", "ON"], frequencies: [{ mhz: 2048, products: [[[product]]] }] }],
        autocorrelations: [{ station: "EF", mhz: 2048, product: 1, offset: 18, channels: 2 }],
      },
    ],
  },
  [
    [113, 0, ...int(109, 1), ...word(130, "j_1"), ...word(131, "J"), ...int(110, 0), ...word(132, "s1")],
    [...word(133, "60000.5000000"), ...word(134, "60000.7500000"), ...word(135, "OJ287")],
    [...word(136, "2.250000000000000"), ...word(137, "-0.500000000000000"), ...int(105, 1), ...int(107, 0)],
    [...word(111, "EF"), ...word(112, "ON"), ...int(106, 1), ...MHZ_2048, ...int(114, 1), ...int(115, 0)],
    [...int(116, 1), ...int(117, 0), ...int(118, 1), ...int(119, 0), 120, 12, bytes(0, 16, 2)],
    [...word(121, "EF"), ...MHZ_2048, 120, 12, bytes(1, 18, 2), 143, 0],
  ].flat(),
];

/** One of every conversation, with the frames spelled out. */
export const EXAMPLES = [
  {
    request: { kind: "ls", path: "/p/R&D <1>/*", options: "-l" },
    server: [
      [{ kind: "line", text: "Å" }, [3, "Å\n"]],
      [{ kind: "line", text: "" }, [1, "\n"]],
      [{ kind: "end" }, [0]],
    ],
  },
  {
    request: { kind: "download", path: "/p/a b " },
    server: [
      [{ kind: "size", size: 2100 }, [2100]],
      [
        { kind: "data", bytes: file },
        [file.subarray(0, 1024), file.subarray(1024, 2048), file.subarray(2048)],
      ],
    ],
  },
  {
    request: { kind: "upload", path: "/p/b" },
    client: [
      [{ kind: "size", size: 2100 }, [2100]],
      [{ kind: "data", bytes: file }, [file]],
    ],
    server: [[{ kind: "stored", size: 2100 }, [2100]]],
  },
  {
    request: { kind: "vex2difxRun", passPath: "/p", file: "j.v2d", calcCommand: "difxcalc", calcOnly: false },
    server: [
      [{ kind: "file", path: "/p/j_1.im" }, [9, "/p/j_1.im"]],
      [{ kind: "end" }, [0]],
    ],
  },
  {
    request: { kind: "machinesDefinition", ...nodes, testProcessors: true },
    server: [
      ...[bare("started", 102), bare("checking", 103), bare("noManager", 105), bare("noDatastreams", 106)],
      ...[bare("noProcessors", 107), bare("machinesNameDerived", 108), bare("threadsNameDerived", 109)],
      ...[text("machinesFile", 111, "/m"), text("threadsFile", 110, "/t"), bare("noInput", 112)],
      ...[
        bare("checked", 104),
        bare("testingNodes", 122),
        text("nodeFailed", 119, "c"),
        text("nodePassed", 120, "d"),
      ],
      ...[text("machinesUnwritable", 113, "full"), text("threadsUnwritable", 114, "full")],
      ...[
        bare("machinesWritten", 115),
        bare("noThreadsLeft", 121),
        bare("threadsWritten", 116),
        bare("done", 101),
      ],
    ],
  },
  {
    request: { kind: "start", ...nodes, force: true, function: "BAIL_ON_CONFIG_FAIL", restartSeconds: 20 },
    server: [
      ...[bare("started", 102), bare("checking", 103), bare("noManager", 105), bare("noDatastreams", 106)],
      ...[bare("noProcessors", 107), bare("noInput", 108), bare("inputUnreadable", 109)],
      ...[bare("inputNameTooLong", 110), bare("outputExists", 111), bare("checkingConfig", 127)],
      ...[
        bare("checkerMissing", 126),
        bare("configFailed", 124),
        bare("configPassed", 125),
        bare("checked", 104),
      ],
      ...[bare("deletingOutput", 112), bare("launching", 113), text("output", 114, "go")],
      [{ kind: "output", text: "" }, [114, 0]],
      [{ kind: "unknown", id: 118, bytes: bytes(5) }, [118, 4, 5]],
      ...[
        text("warning", 115, "hm"),
        text("error", 116, "no"),
        bare("programComplete", 117),
        bare("done", 101),
      ],
    ],
  },
  {
    request: { kind: "jobStatus", pattern: "/p/*.input", long: false },
    server: [
      ...[
        bare("started", 102),
        text("time", 110, "Mon Jan  5 10:00:00 2026"),
        text("job", 104, "/p/j_1.input"),
      ],
      [
        { kind: "status", time: "Mon Jan  5 09:00:00 2026", text: "Done " },
        word(106, "Mon Jan  5 09:00:00 2026Done "),
      ],
      ...[bare("noLog", 105), bare("logUnreadable", 107), bare("noStatus", 108), bare("done", 101)],
    ],
  },
  {
    request: {
      kind: "fileList",
      paths: ["/d/1", "/d/é"],
      destination: "/l",
      format: "VDIF",
      referenceMjd: 60000,
    },
    client: [[{ kind: "overwrite" }, [106]]],
    server: [
      ...[bare("started", 102), text("destinationExists", 103, "/l"), text("destination", 104, "/l")],
      ...[text("denied", 105, "/l"), text("unwritable", 108, "full"), text("unknownFormat", 109, "K5")],
      text("file", 111, "/d/1 60000.1 60000.2"),
      [{ kind: "count", count: 1 }, int(110, 1)],
      ...[bare("hadErrors", 112), bare("done", 101)],
    ],
  },
  {
    request: { kind: "getDirectory", mark5: "unit1", vsn: "ABC-0001", generateNew: true },
    server: [
      ...[
        bare("started", 301),
        text("path", 303, "/v.dir"),
        bare("noDirectoryPath", 306),
        bare("generating", 311),
      ],
      ...[text("output", 312, "busy"), text("error", 305, "slow"), bare("generated", 313)],
      ...[bare("generatedWithErrors", 314), bare("notFound", 308), text("date", 307, "Jan  5 10:00")],
      ...[bare("content", 309), text("line", 310, "ABC-0001 0"), bare("done", 302)],
    ],
  },
  {
    request: { kind: "mk5Control", command: "GetVSN", targetNode: "unit1" },
    server: [
      ...[bare("started", 102), text("output", 108, "ok", "ok\n"), text("warning", 109, "hm", "hm\n")],
      ...[text("error", 110, "no", "no\n"), bare("done", 101)],
    ],
  },
  {
    request: { kind: "mark5Copy", mark5: "unit1", vsn: "ABC-0001", scans: "3-4", destination: "/d" },
    server: [
      bare("started", 301),
      text("output", 312, "3"),
      text("error", 305, "4"),
      bare("hadErrors", 314),
      bare("done", 302),
    ],
  },
  {
    request: { kind: "monitor" },
    client: [
      [{ kind: "input", path: "/j.input" }, word(103, "/j.input")],
      [{ kind: "fftSize", size: 4 }, int(139, 4)],
      [{ kind: "select", products: [product] }, [123, 0, 122, 12, bytes(0, 16, 2), 124, 0]],
      bare("close", 104),
    ],
    server: [
      ...[text("info", 100, "on"), text("warning", 101, "hm"), text("error", 102, "no"), catalogue],
      ...[text("scan", 138, "s1"), text("source", 135, "OJ287")],
      [
        { kind: "amplitude", mean: false, ...data, values: [0.5, 1e-100] },
        [126, 44, 0, 2, 3600, 2, "  5.000000e-01", " 1.000000e-100"],
      ],
      [
        { kind: "phase", mean: true, ...data, values: [-0, Number.NaN] },
        [141, 44, 0, 2, 3600, 2, " -0.000000e+00", "           NaN"],
      ],
      [
        { kind: "lags", mean: false, ...data, peak: 1, delay: -12.5, snr: Infinity, values: [0, 3] },
        [128, 76, 0, 1, 3600, 2, 1, " -1.250000e+01", "      Infinity", "  0.000000e+00", "  3.000000e+00"],
      ],
      bare("productEnd", 129),
    ],
  },
];

export const itemsOf = (side = []) => side.map(([item]) => item);
export const fieldsOf = (side = []) => side.flatMap(([, fields]) => fields);
