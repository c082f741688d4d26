import { expect, it, onTestFinished, vi } from "vitest";
import { Patience } from "../src/link/patience.js";

it("finds a server dead even if the call that timed out was given up between two looks", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const told = [];
  const patience = new Patience({
    timeoutMs: 1000,
    ping: () => told.push("ping"),
    onDoubt: () => told.push("doubt"),
    onDead: () => told.push("dead") && patience.close(),
  });
  const done = patience.expect(() => {
    told.push("late");
    done();
  });
  await vi.advanceTimersByTimeAsync(600);
  patience.heard();
  await vi.advanceTimersByTimeAsync(5000);
  expect(told).toEqual(["ping", "late", "ping", "doubt", "dead"]);
});
