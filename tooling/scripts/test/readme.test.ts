import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { tempDir } from "../../testing/src/index.js";
import { listPackages } from "../workspace.mjs";

// Every ```js block of a package's README runs against the built packages, in an empty folder.
// A ```text block directly after it is what it must print.
const packages = listPackages();
const EXAMPLE = /^```js\n(.*?)^```\n(?:\s*```text\n(.*?)^```\n)?/gms;

describe.each(packages.filter(({ manifest }) => manifest.exports))("the README of $name", ({ dir }) => {
  const readme = join(dir, "README.md");
  const examples = existsSync(readme) ? [...readFileSync(readme, "utf8").matchAll(EXAMPLE)] : [];

  it("has an example with its output", () => {
    expect(examples.some(([, , output]) => output)).toBe(true);
  });

  it.each(examples.map(([, code, output], index) => ({ number: index + 1, code, output })))(
    "runs example $number",
    async ({ code, output }) => {
      const cwd = tempDir();
      mkdirSync(join(cwd, "node_modules/@difx"), { recursive: true });
      for (const pkg of packages) symlinkSync(pkg.dir, join(cwd, "node_modules/@difx", pkg.name));
      writeFileSync(join(cwd, "example.mjs"), code);
      const { stdout, stderr } = await promisify(execFile)(process.execPath, ["example.mjs"], { cwd });
      expect(stderr).toBe("");
      if (output) expect(stdout.trimEnd()).toBe(output.trimEnd());
    },
  );
});
