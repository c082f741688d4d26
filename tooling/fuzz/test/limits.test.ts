import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";

const SCRIPT = fileURLToPath(new URL("over-limits.mjs", import.meta.url));

/** How each limit is refused, by the name that over-limits.mjs gives it. */
const REFUSALS = {
  bytes: /^TOO_LARGE: .*67108865 bytes|^MALFORMED: the message is over 93712 bytes/,
  "32 MiB": /^TOO_LARGE: .*limit of 33554432$/,
  "1 MiB": /^TOO_LARGE: .*limit of 1048576$/,
  "list lines": /^TOO_LARGE: .*limit of 500000 lines$/,
  lines: /^TOO_LARGE: .*limit of 2000000 lines$/,
  "directory lines": /^TOO_LARGE: .*more than 200000 lines$/,
  "line length": /^TOO_LARGE: .*the line holds 3000000 characters, over the limit of 1048576$/,
  values: /^TOO_LARGE: .*limit of 4000000 values$/,
  sections: /^TOO_LARGE: .*limit of 1000000 sections$/,
  antennas: /^TOO_LARGE: .*limit of 250000 sections other than SOURCE$/,
  defs: /^TOO_LARGE: .*limit of 500000 blocks, defs and scans$/,
  statements: /^TOO_LARGE: .*limit of 4000000 statements$/,
  nodes: /^TOO_LARGE: .*more than 100000 nodes$/,
  telescopes: /^BAD_VALUE: .*at most 256/,
  "JSON depth": /^BAD_JSON: .*nested too deeply$/,
  "XML depth": /^MALFORMED: .*nested over 32 deep$/,
  "GUI depth": /^BAD_GUI_SETTINGS: .*nested too deeply/,
  packet: /^TOO_LARGE: .*2147483647/,
};

it("each reader refuses input that is over a limit, in a heap of 128 MB", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=128", SCRIPT]);
  const outcomes = Object.entries(JSON.parse(stdout));
  const limitOf = (name) => name.split(":")[0];
  expect(new Set(outcomes.map(([name]) => limitOf(name)))).toEqual(new Set(Object.keys(REFUSALS)));
  for (const [name, outcome] of outcomes) expect(outcome, name).toMatch(REFUSALS[limitOf(name)]);
});
