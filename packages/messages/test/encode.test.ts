import { describe, expect, it } from "vitest";
import {
  type DifxMessage,
  decodeMessage,
  encodeMessage,
  MAX_DATAGRAM_BYTES,
  MAX_REQUEST_BYTES,
  messageType,
  peekHeader,
} from "../src/index.js";
import { alertXml, decoded, encoded, header, samples } from "./samples.js";

describe("encoding", () => {
  it.each(Object.values(samples))("writes a $kind message that reads back the same", (message) => {
    const bytes = encodeMessage(message);
    const repaired = message.kind === "processState" ? expect.any(String) : undefined;
    expect(decodeMessage(bytes)).toEqual({ ok: true, message, repaired });
    expect(peekHeader(bytes)?.type ?? "").toBe(messageType(message));
  });

  it("uses DiFX's layout, with byte escapes for control characters only", () => {
    expect(encoded({ kind: "alert", header, input: "/a&b", text: "é<\n[[ 10]]", severity: 3 })).toBe(
      alertXml("é&lt;[[ 10]]&#91;[ 10]]", "/a&amp;b"),
    );
  });

  it("writes DiFX's decimals, more where they are needed, and no negative exponent", () => {
    const xml = encoded({
      ...samples.status,
      visibilityMjd: 60000.5,
      jobStartMjd: 60000.123456789,
      jobStopMjd: 1.5e-9,
    });
    expect(xml).toContain(">60000.5000000<");
    expect(xml).toContain(">60000.123456789<");
    expect(xml).toContain(">0.0000000015<");
  });

  it("keeps recipients, and leaves out what is absent", () => {
    const stop = {
      kind: "stop",
      header: { from: "a", to: ["b", "c"], mpiProcessId: 0, identifier: "j" },
      input: "/j",
    } as const;
    expect(encoded(stop)).toContain("<body><difxStop><input>/j</input></difxStop></body>");
    expect(decoded(encoded(stop))).toStrictEqual(stop);
  });

  it("counts bytes against the limit of a datagram, or of a request", () => {
    const room = MAX_DATAGRAM_BYTES - encodeMessage({ ...samples.info, text: "" }).length;
    const tooLong = expect.objectContaining({ code: "MESSAGE_TOO_LONG" });
    expect(encodeMessage({ ...samples.info, text: "x".repeat(room) })).toHaveLength(7999);
    const longer = { ...samples.info, text: `é${"x".repeat(room - 1)}` };
    expect(() => encodeMessage(longer)).toThrow(tooLong);
    expect(encodeMessage(longer, { request: true })).toHaveLength(8000);
    expect(() => encoded({ ...samples.info, text: "x".repeat(MAX_REQUEST_BYTES) })).toThrow(tooLong);
  });

  it.each([
    [{ ...samples.alert, severity: 7 }, "severity: 7 is not 0 to 6"],
    [{ ...samples.alert, text: undefined }, "text is missing"],
    [{ ...samples.status, state: " " }, "state: it is empty"],
    [{ ...samples.load, cores: 1.5 }, "cores: 1.5 is not a whole number"],
    [{ ...samples.mark5Status, statusWord: -1 }, "statusWord"],
    [{ ...samples.mark6SlotStatus, state: "Asleep" }, "not a state"],
    [{ ...samples.stop, input: "/a\x01" }, "control character"],
    [{ ...samples.start, datastreams: ["a b"] }, "one node"],
    [{ ...samples.parameter, indices: Array(9).fill(0) }, "room for 8"],
    [{ ...samples.command, header: { ...header, to: Array(129).fill("n") } }, "at most 128"],
    [{ ...samples.unknown, body: "</body><body>" }, "closes nothing"],
    [{ ...samples.processState, state: "two\nlines" }, "would not be read"],
    [{ kind: "constructor", header }, "no such kind"],
  ])("refuses what could not be read back (%#)", (message, reason) => {
    expect(() => encodeMessage(message as DifxMessage)).toThrow(
      expect.objectContaining({ code: "UNENCODABLE", message: expect.stringContaining(reason) }),
    );
  });
});
