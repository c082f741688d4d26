import { AsyncLocalStorage } from "node:async_hooks";
import { aroundEach, onTestFinished, type TestContext } from "vitest";

const running = new AsyncLocalStorage<TestContext>();

/** For a suite whose tests mostly wait, and so are `concurrent`: lets `tempDir` and `afterTest` tell them apart. */
export function allowOverlap(): void {
  aroundEach((run, context) => running.run(context, run));
}

/** `onTestFinished`, which by itself would pick whichever of several overlapping tests began last. */
export function afterTest(cleanUp: () => void | Promise<void>): void {
  (running.getStore()?.onTestFinished ?? onTestFinished)(cleanUp);
}
