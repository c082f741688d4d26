import { expect, it } from "vitest";
import { alertLevel, isMulticast, messageAddress, SEVERITY_NAMES } from "../src/index.js";

it("gives each severity a level", () => {
  expect(SEVERITY_NAMES.map((name, severity) => `${name} ${alertLevel(severity)}`)).toEqual([
    "FATAL error",
    "SEVERE error",
    "ERROR error",
    "WARNING warning",
    "INFO info",
    "VERBOSE hidden",
    "DEBUG hidden",
  ]);
});

it("takes each half of the address from the environment, or else its default", () => {
  expect(messageAddress({})).toEqual({ group: "224.2.2.1", port: 50200 });
  expect(messageAddress({ DIFX_MESSAGE_GROUP: " 127.0.0.1\r", DIFX_MESSAGE_PORT: "" })).toEqual({
    group: "127.0.0.1",
    port: 50200,
  });
  expect(messageAddress({ DIFX_MESSAGE_PORT: "50201" })).toEqual({ group: "224.2.2.1", port: 50201 });
});

it.each([
  ...["localhost", "224.2.2", "224.2.2.256", "224.02.2.1", "::1"].map((value) => [
    "DIFX_MESSAGE_GROUP",
    value,
  ]),
  ...["0", "65536", "-1", "5e3", "50200x"].map((value) => ["DIFX_MESSAGE_PORT", value]),
])("refuses %s=%s by name", (name, value) => {
  expect(() => messageAddress({ [name]: value })).toThrow(
    expect.objectContaining({
      code: "BAD_MESSAGE_ADDRESS",
      message: expect.stringContaining(`${name} is "${value}"`),
    }),
  );
});

it("knows a multicast group", () => {
  const addresses = ["223.255.255.255", "224.0.0.0", "239.255.255.255", "240.0.0.0", "224.example", ""];
  expect(addresses.filter(isMulticast)).toEqual(["224.0.0.0", "239.255.255.255"]);
});
