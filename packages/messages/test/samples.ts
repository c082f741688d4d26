import {
  type DifxMessage,
  decodeMessage,
  encodeMessage,
  type MessageKind,
  type MessageOf,
} from "../src/index.js";

export const header = { from: "node1", to: [], mpiProcessId: 2, identifier: "ab12_3", seqNumber: 7 };

/** A datagram in the layout of a rank. */
export function datagram(type: string, payload: string) {
  return (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<difxMessage><header><from>node1</from>' +
    `<mpiProcessId>2</mpiProcessId><identifier>ab12_3</identifier><type>${type}</type></header>` +
    `<body><seqNumber>7</seqNumber>${payload}</body></difxMessage>`
  );
}

export function alertXml(text: string, input = "/c/ab12_3.input") {
  return datagram(
    "DifxAlertMessage",
    `<difxAlert><input>${input}</input><alertMessage>${text}</alertMessage><severity>3</severity></difxAlert>`,
  );
}

export function decoded(input: Uint8Array | string) {
  const result = decodeMessage(input);
  if (!result.ok) throw new Error(result.reason);
  return result.message;
}

export function encoded(message: DifxMessage) {
  return new TextDecoder().decode(encodeMessage(message, { request: true }));
}

const input = "/corr/R&D <é>/ab12_3.input";
const playback = {
  input,
  state: "Play",
  scanNumber: 9,
  scanName: "ab12_ef_no9",
  position: 2 ** 42,
  playRate: 512.25,
  dataMjd: 60000.125,
};
const slot = { msn: "ABC%0007", group: "ABC%0007:ABC%0008", disks: 7, missingDisks: 1 };
const reply = { address: "127.0.0.1", port: 4001 };
const tools = { difxVersion: "2.9", mpiWrapper: "wrap" };
const machines = {
  ...tools,
  input,
  manager: "n0",
  datastreams: ["n1", "n2"],
  processes: [
    { nodes: ["n3", "n4"], threads: 6 },
    { nodes: ["n5"], threads: 2 },
  ],
  mpiOptions: '--tag "a"',
};

const payloads: { [Kind in MessageKind]: Omit<MessageOf<Kind>, "kind" | "header"> } = {
  alert: { input, text: 'Metsähovi\'s S/N is < 7 & "falling"', severity: 3 },
  status: {
    input,
    state: "Running",
    text: "on time",
    visibilityMjd: 60000.5,
    jobStartMjd: 60000.25,
    jobStopMjd: 60000.75,
    weights: [
      { datastream: 0, weight: 1 },
      { datastream: 2, weight: 0.125 },
    ],
  },
  info: { text: "a > b" },
  diagnostic: {
    diagnosticType: "BufferStatus",
    threadId: 1,
    bufferElements: 32,
    bufferStart: 5,
    bufferActive: 11,
  },
  transient: {
    jobId: "ab12_3",
    startMjd: 60000.25,
    stopMjd: 60000.5,
    priority: 1.5,
    destinationDirectory: "/keep",
    comment: "DM < 90",
    dispersionMeasure: 88.5,
  },
  parameter: { targetMpiId: -2, name: "gain", indices: [4, 5], value: "x&y" },
  processState: { state: "Running" },
  load: {
    cpuLoad: 1.25,
    totalMemory: 8000000,
    usedMemory: 3000000,
    netRxRate: 4e9,
    netTxRate: 17,
    cores: 12,
  },
  mark5Status: {
    ...playback,
    bankAVsn: "ABC+0001",
    bankBVsn: "none",
    statusWord: 0x80000021,
    activeBank: "A",
  },
  mark5Version: {
    apiVersion: "1.10",
    apiDate: "Jan 02 2010",
    firmwareVersion: "2.20",
    firmwareDate: "Feb 03 2011",
    monitorVersion: "3.0",
    crossbarVersion: "4.0",
    ataVersion: "5.0",
    ultraAtaVersion: "6.0",
    driverVersion: "007",
    boardType: "PCI",
    serialNumber: 11,
    daughterBoard: {
      pcbVersion: "7.0",
      pcbType: "T",
      pcbSubType: "S",
      fpgaConfig: "C",
      fpgaConfigVersion: "8.0",
      serialNumber: 22,
      channels: 4,
    },
  },
  mark6Status: { ...playback, slots: [0, 1, 2, 3].map((disks) => ({ ...slot, disks })) },
  mark6SlotStatus: { ...slot, input, slot: 4, state: "Idle", text: "fine" },
  mark6Activity: { ...playback, activeVsn: "ABC%0007", statusWord: 1 },
  smart: { mjd: 60000.5, vsn: "ABC+0001", slot: 6, values: [{ id: 194, value: 2 ** 48 - 1 }] },
  driveStats: {
    serialNumber: "S1",
    modelNumber: "M 2",
    sizeGb: 750,
    vsn: "ABC+0001",
    slot: 1,
    startMjd: 60000.25,
    stopMjd: 60000.5,
    statsType: "write",
    startByte: 2 ** 33,
    bins: [8, 7, 6, 5, 4, 3, 2, 1],
  },
  vsis: { text: "status?" },
  command: { command: "GetLoad" },
  start: {
    ...machines,
    ...reply,
    env: ["A=1", "B=<2>"],
    difxProgram: "corr",
    force: true,
    function: "USNO",
    restartSeconds: 12,
  },
  stop: { ...tools, input, difxProgram: "corr" },
  machinesDefinition: { ...machines, ...reply, machinesFile: "/m", threadsFile: "/t", testProcessors: true },
  fileOperation: { ...reply, operation: "mv", path: "/a&b", arg: "/c", dataNode: "n1" },
  fileTransfer: { ...reply, direction: "to DiFX", origin: "/a", destination: "/b", dataNode: "n1" },
  vex2difxRun: {
    ...reply,
    passPath: "/p",
    file: "a.v2d",
    calcCommand: "difxcalc",
    calcOnly: false,
    user: "u",
    node: "n0",
    difxVersion: "2.9",
  },
  getDirectory: { ...reply, ...tools, mark5: "m1", vsn: "ABC+0001", generateNew: true },
  mk5Control: { ...reply, command: "getvsn", targetNode: "m1" },
  mark5Copy: { ...reply, ...tools, mark5: "m1", vsn: "ABC+0001", scans: "3-5", destination: "/d" },
  unknown: { type: "SiteWeather", body: '<weather site="a&amp;b"><wind>3</wind><dry/></weather>' },
};

/** A message of every kind, with every field that it can have. */
export const samples = Object.fromEntries(
  Object.entries(payloads).map(([kind, payload]) => [
    kind,
    {
      kind,
      header: kind === "processState" ? { from: "", to: [], mpiProcessId: -1, identifier: "ab12_3" } : header,
      ...payload,
    },
  ]),
) as { [Kind in MessageKind]: MessageOf<Kind> };
