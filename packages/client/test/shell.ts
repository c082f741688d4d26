import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterTest, tempDir } from "@difx/testing";

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Runs each command as `sh -c` would. One small shell forks for all: a test's process takes far longer to fork. */
export function openShell(options) {
  const folder = tempDir();
  const shell = spawn("/bin/sh", { ...options, stdio: ["pipe", "pipe", "ignore"] });
  const waiting = [];
  createInterface(shell.stdout).on("line", (number) => waiting[number]());
  const closed = new Promise((done) => shell.on("close", done));
  afterTest(() => {
    shell.stdin.end();
    return closed;
  });

  return (command) =>
    new Promise((done) => {
      if (shell.stdin.writableEnded) return;
      const [out, err] = ["out", "err"].map((name) => join(folder, `${waiting.length}.${name}`));
      const run = `(eval ${quoted(command)}) </dev/null >${quoted(out)} 2>${quoted(err)}`;
      shell.stdin.write(`{ ${run}; echo ${waiting.length}; } &\n`);
      waiting.push(() => done({ out: readFileSync(out, "utf8"), err: readFileSync(err, "utf8") }));
    });
}
