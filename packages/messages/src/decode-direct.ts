import { readWeights, WEIGHTS } from "./direct-weights.js";
import type { Repairs } from "./faults.js";
import type { MessageHeader } from "./types/header.js";
import type { DifxMessage, MessageOf } from "./types/message.js";
import { readProse, readText } from "./values.js";

// These patterns take only what is certain to mean the same to the XML parser. In doubt they do not match.

/** Text with the five entities. Without CR, which the parser would change. */
const TEXT = String.raw`[^<&\r]*(?:&(?:lt|gt|amp|quot|apos);[^<&\r]*)*`;
const INTEGER = String.raw`\d{1,15}|-[1-9]\d{0,14}`;
const REAL = String.raw` {0,15}-?\d{1,20}(?:\.\d{1,30})?`;

function field(name: string, value: string): string {
  return `<${name}>(${value})</${name}>`;
}

function optionalField(name: string, value: string): string {
  return `(?:${field(name, value)})?`;
}

function payload(wrapper: string, ...fields: string[]): RegExp {
  return new RegExp(`<${wrapper}>${fields.join("")}</${wrapper}></body></difxMessage>\\n?$`, "y");
}

const ENVELOPE = new RegExp(
  [
    String.raw`^<\?xml version="1\.0" encoding="UTF-8"(?: standalone="yes")?\?>\n<difxMessage><header>`,
    field("from", TEXT),
    field("mpiProcessId", INTEGER),
    field("identifier", TEXT),
    "<type>Difx(Alert|Status|Load|Diagnostic)Message</type></header><body>",
    field("seqNumber", INTEGER),
  ].join(""),
);

const ALERT = payload(
  "difxAlert",
  optionalField("input", TEXT),
  field("alertMessage", TEXT),
  field("severity", "[0-6]"),
);

const STATUS = payload(
  "difxStatus",
  optionalField("input", TEXT),
  field("state", "[A-Za-z]+"),
  field("message", TEXT),
  field("visibilityMJD", REAL),
  optionalField("jobstartMJD", REAL),
  optionalField("jobstopMJD", REAL),
  WEIGHTS,
);

const LOAD = payload(
  "difxLoad",
  field("cpuLoad", REAL),
  ...["totalMemory", "usedMemory", "netRXRate", "netTXRate", "nCore"].map((name) => field(name, INTEGER)),
);

const MEASUREMENTS = [
  ["threadId", "threadId", INTEGER],
  ["bufferElements", "numBufElements", INTEGER],
  ["bufferStart", "startBufElement", INTEGER],
  ["bufferActive", "activeBufElements", INTEGER],
  ["microseconds", "microsec", REAL],
  ["bytes", "bytes", INTEGER],
  ["bytesPerSecond", "bytespersec", REAL],
  ["subintsLost", "numSubintsLost", INTEGER],
] as const;

const DIAGNOSTIC = payload(
  "difxDiagnostic",
  field("diagnosticType", "[A-Za-z]+"),
  ...MEASUREMENTS.map(([, name, value]) => optionalField(name, value)),
);

type Draft<Message> = { -readonly [Key in keyof Message]: Message[Key] };
type Build = (match: RegExpExecArray, header: MessageHeader, repairs: Repairs) => DifxMessage;

const buildAlert: Build = ([, input, text = "", severity], header, repairs) => {
  const alert: Draft<MessageOf<"alert">> = {
    kind: "alert",
    header,
    text: readProse(text, repairs),
    severity: Number(severity),
  };
  if (input) alert.input = readText(input);
  return alert;
};

const buildStatus: Build = (
  [, input, state = "", text = "", mjd, start, stop, weights = ""],
  header,
  repairs,
) => {
  const status: Draft<MessageOf<"status">> = {
    kind: "status",
    header,
    state,
    text: readProse(text, repairs),
    visibilityMjd: Number(mjd),
    weights: readWeights(weights),
  };
  if (input) status.input = readText(input);
  if (start) status.jobStartMjd = Number(start);
  if (stop) status.jobStopMjd = Number(stop);
  return status;
};

const buildLoad: Build = ([, cpuLoad, total, used, received, sent, cores], header) => ({
  kind: "load",
  header,
  cpuLoad: Number(cpuLoad),
  totalMemory: Number(total),
  usedMemory: Number(used),
  netRxRate: Number(received),
  netTxRate: Number(sent),
  cores: Number(cores),
});

const buildDiagnostic: Build = (match, header) => {
  const diagnostic: Draft<MessageOf<"diagnostic">> = {
    kind: "diagnostic",
    header,
    diagnosticType: match[1] as string,
  };
  MEASUREMENTS.forEach(([key], index) => {
    if (match[index + 2]) diagnostic[key] = Number(match[index + 2]);
  });
  return diagnostic;
};

const PAYLOADS = {
  Alert: [ALERT, buildAlert],
  Status: [STATUS, buildStatus],
  Load: [LOAD, buildLoad],
  Diagnostic: [DIAGNOSTIC, buildDiagnostic],
} as const;

/**
 * Decodes an alert, status, load or diagnostic in exactly the layout that DiFX sends, without building a tree.
 * These are nearly all the traffic. Anything else gives `undefined`.
 */
export function decodeDirect(xml: string, repairs: Repairs): DifxMessage | undefined {
  const envelope = ENVELOPE.exec(xml);
  if (!envelope) return undefined;
  const [prefix, from = "", mpiProcessId, identifier = "", type, seqNumber] = envelope;
  const [pattern, build] = PAYLOADS[type as keyof typeof PAYLOADS];
  pattern.lastIndex = prefix.length;
  const match = pattern.exec(xml);
  if (!match) return undefined;
  const header = {
    from: readText(from),
    to: [],
    mpiProcessId: Number(mpiProcessId),
    identifier: readText(identifier),
    seqNumber: Number(seqNumber),
  };
  return build(match, header, repairs);
}
