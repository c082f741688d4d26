import fc from "fast-check";
import { expect, it } from "vitest";
import * as time from "../src/index.js";

const MJD = 55076 + (8 * 3600 + 12 * 60 + 24) / 86400;

it.each([
  ["2009y245d08h12m24s", "vex"],
  ["2009Y245D08H12M24S", "vex"],
  ["2009SEP02-08:12:24", "vlba"],
  ["2009-09-02T08:12:24", "iso"],
  [" 2009-09-02 08:12:24.0Z ", "iso"],
  [String(MJD), "mjd"],
])("reads %s", (text, spelling) => {
  expect(time.readTime(text)).toEqual({ mjd: MJD, spelling });
});

it("lets trailing fields be left out", () => {
  expect(["2020y100d", "2020y100d12h", "2020-04-09", "2020y100d24h00m"].map(time.parseTime)).toEqual([
    58948, 58948.5, 58948, 58949,
  ]);
});

it.each(["", "soon", "2019y366d", "2020-02-30", "2020-13-01", "2020XYZ01", "2020y001d25h", "01/02/2024"])(
  "refuses %j and says how to write a time",
  (text) => expect(() => time.parseTime(text)).toThrow(/is not a time; write one like/),
);

it("reads back every spelling that it writes", () => {
  const format = fc.constantFrom(time.formatVexTime, time.formatIsoTime, time.formatVlbaTime);
  const mjd = fc.double({ min: 40000, max: 80000, noNaN: true });
  fc.assert(
    fc.property(format, mjd, fc.integer({ min: 0, max: 3 }), (write, value, decimals) => {
      const error = Math.abs(time.parseTime(write(value, decimals)) - value) * 86400;
      expect(error).toBeLessThan(0.51 * 10 ** -decimals);
    }),
  );
});

it("carries a rounded second into the next year", () => {
  expect(time.formatVexTime(58849 - 1e-8)).toBe("2020y001d00h00m00s");
});

it("agrees with Date and with Julian dates", () => {
  expect(time.dateFromMjd(MJD).toISOString()).toBe("2009-09-02T08:12:24.000Z");
  expect(time.mjdFromDate(new Date("2020-04-09T12:00Z"))).toBe(58948.5);
  expect([time.mjdFromJd(2454721.5), time.jdFromMjd(54721)]).toEqual([54721, 2454721.5]);
});

it("writes and reads the stamp of a log", () => {
  const date = new Date(2014, 10, 5, 18, 30, 0);
  expect(time.formatCtime(date)).toBe("Wed Nov  5 18:30:00 2014");
  expect(time.parseCtime("Wed Nov  5 18:30:00 2014")).toEqual(date);
  expect(time.parseCtime("Wed Xyz  5 18:30:00 2014")).toBeUndefined();
});

it("words durations", () => {
  expect([0.42, 9.97, 59.7, 185, 7190].map(time.formatDuration)).toEqual([
    "0.4s",
    "10s",
    "1m00s",
    "3m05s",
    "2h00m",
  ]);
});
