import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { initialRunState } from "../src/index.js";
import { keepWatch } from "../src/supervisor/watch.js";

/** Watches a run that sends no message, and whose output has `sizeAt(seconds)` bytes. Gives when it is stopped. */
async function secondsUntilStopped(sizeAt) {
  const began = Date.now();
  const seconds = () => (Date.now() - began) / 1000;
  const files = { readDirectory: async () => [{ size: sizeAt(seconds()) }] };
  const journal = {
    state: { ...initialRunState, aliveAt: began },
    add: () => Object.assign(journal.state, { aliveAt: Date.now() }),
    events: { touch() {} },
  };
  const job = { input: "/absent/a.input", output: "/absent/a.difx" };
  let stoppedAt: number | undefined;
  const end = keepWatch(files, { job, record: { number: 1 }, silenceSeconds: 100 }, journal, () => {
    stoppedAt ??= seconds();
  });
  await vi.advanceTimersByTimeAsync(500_000);
  end();
  return stoppedAt;
}

describe("a run that has fallen silent", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it.each([
    ["none", () => 0, 100],
    ["some from before", () => 1000, 100],
    ["some that grows for 250 s", (seconds) => Math.min(seconds, 250), 350],
  ])("is stopped at the limit, or within a twentieth more, when its output is %s", async (_, sizeAt, due) => {
    const stoppedAt = await secondsUntilStopped(sizeAt);
    expect(stoppedAt).toBeGreaterThanOrEqual(due);
    expect(stoppedAt).toBeLessThanOrEqual(due + 5.5);
  });

  it("goes on while its output grows, however seldom", async () => {
    expect(await secondsUntilStopped((seconds) => Math.floor(seconds / 99))).toBeUndefined();
  });
});
