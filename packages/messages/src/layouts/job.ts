import { excerpt, malformed, unencodable } from "../faults.js";
import { readInteger, readReal, readText, writeInteger, writeReal } from "../values.js";
import { escapeXml } from "../xml/entities.js";
import { type Field, type Layouts, numbered, optional, record } from "./field.js";
import { attribute, integer, prose, real, rows, scalar, text } from "./scalars.js";

const SEVERITY = /^[0-6]$/;
const MAX_INDICES = 8;

/** Unlike other numbers it has no default: 0 is FATAL, which ends a run. */
const severity = scalar(
  "severity",
  (xml) => {
    const digit = readText(xml);
    if (!SEVERITY.test(digit)) throw malformed(`an alert's severity must be 0 to 6, not ${excerpt(digit)}`);
    return Number(digit);
  },
  (value) => {
    if (!SEVERITY.test(String(value))) throw unencodable(`${value} is not 0 to 6`);
    return String(value);
  },
);

const state = scalar(
  "state",
  (xml) => {
    if (readText(xml) === "") throw malformed("a status has no state");
    return readText(xml);
  },
  (value) => {
    if (value.trim() === "") throw unencodable("it is empty");
    return escapeXml(value);
  },
);

/** A weight that cannot be read is left out, since 0 would say that a station has no data. */
const weights = rows(
  "weight",
  (element) => {
    const datastream = readInteger(attribute(element, "ant"));
    const weight = readReal(attribute(element, "wt"));
    return datastream === undefined || weight === undefined ? undefined : { datastream, weight };
  },
  ({ datastream, weight }) => ({ ant: writeInteger(datastream), wt: writeReal(weight, 3) }),
);

const indexSlots = numbered(
  Array.from({ length: MAX_INDICES }, (_, index) => optional(integer(`index${index + 1}`))),
);

const indices: Field<readonly number[]> = {
  ...indexSlots,
  read(found, repairs): number[] {
    const slots = indexSlots.read(found, repairs);
    return slots.slice(0, slots.findLastIndex((slot) => slot !== undefined) + 1).map((slot) => slot ?? 0);
  },
};

/** The messages of a running job. */
export const JOB_LAYOUTS: Layouts<"alert" | "status" | "info" | "diagnostic" | "transient" | "parameter"> = {
  alert: {
    type: "DifxAlertMessage",
    wrapper: "difxAlert",
    payload: record({ input: optional(text("input")), text: prose("alertMessage"), severity }),
  },
  status: {
    type: "DifxStatusMessage",
    wrapper: "difxStatus",
    payload: record({
      input: optional(text("input")),
      state,
      text: prose("message"),
      visibilityMjd: real("visibilityMJD", 7),
      jobStartMjd: optional(real("jobstartMJD", 7)),
      jobStopMjd: optional(real("jobstopMJD", 7)),
      weights,
    }),
  },
  info: { type: "DifxInfoMessage", wrapper: "difxInfo", payload: record({ text: prose("message") }) },
  diagnostic: {
    type: "DifxDiagnosticMessage",
    wrapper: "difxDiagnostic",
    payload: record({
      diagnosticType: text("diagnosticType"),
      threadId: optional(integer("threadId")),
      bufferElements: optional(integer("numBufElements")),
      bufferStart: optional(integer("startBufElement")),
      bufferActive: optional(integer("activeBufElements")),
      microseconds: optional(real("microsec", 6)),
      bytes: optional(integer("bytes")),
      bytesPerSecond: optional(real("bytespersec", 3)),
      subintsLost: optional(integer("numSubintsLost")),
    }),
  },
  transient: {
    type: "DifxTransientMessage",
    wrapper: "difxTransient",
    payload: record({
      jobId: text("jobId"),
      startMjd: real("startMJD", 8),
      stopMjd: real("stopMJD", 8),
      priority: real("priority", 6),
      destinationDirectory: text("destDir"),
      comment: text("comment"),
      dispersionMeasure: real("dm", 6),
    }),
  },
  parameter: {
    type: "DifxParameter",
    wrapper: "difxParameter",
    payload: record({
      targetMpiId: integer("targetMpiId"),
      name: text("name"),
      indices: optional(indices),
      value: text("value"),
    }),
  },
};
