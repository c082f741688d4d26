import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { LocalHost } from "@difx/host";
import { simulatorEnvironment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { onTestFinished } from "vitest";

/** The simulator's programs, with shell scripts in place of some, and jobs that run only in name. */
export function simulatedHost({ scripts = {}, env = {} } = {}) {
  const bin = tempDir();
  for (const [name, text] of Object.entries(scripts))
    writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const base = simulatorEnvironment();
  const host = new LocalHost({ env: { ...base, ...env, PATH: `${bin}:${base.PATH}` } });
  const running = new Set();
  onTestFinished(() => host.close());
  return Object.assign(host, {
    running,
    attach: async (input) => (running.has(basename(input, ".input")) ? {} : undefined),
  });
}

export function put(path, text = "") {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

export const textOf = (path) => readFileSync(path, "utf8");
export const edit = (path, from, to) => writeFileSync(path, textOf(path).replace(from, to));
export const names = (inputs) => inputs.map((input) => basename(input, ".input"));

/** Every file below a folder with its time and content, to show that nothing was touched. */
export function snapshot(dir) {
  return Object.fromEntries(
    readdirSync(dir, { recursive: true }).map((name) => {
      const info = statSync(join(dir, name));
      return [name, info.isFile() ? [info.mtimeMs, textOf(join(dir, name))] : "directory"];
    }),
  );
}

/** Gives each job a model and an output, as if it had been run. */
export function finish(inputs) {
  for (const input of inputs) {
    put(input.replace(/input$/, "im"), "model");
    put(input.replace(/input$/, "difx/DIFX"), "output");
  }
}
