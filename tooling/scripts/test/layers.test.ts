import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { tempDir } from "../../testing/src/index.js";
import { findLayerProblems } from "../layers.mjs";

function problemsOf(packages) {
  const root = tempDir();
  mkdirSync(join(root, "apps"));
  for (const [name, { needs = [], code = "" }] of Object.entries(packages)) {
    const dir = join(root, "packages", name);
    mkdirSync(join(dir, "src"), { recursive: true });
    const dependencies = Object.fromEntries(needs.map((need) => [`@difx/${need}`, "*"]));
    writeFileSync(join(dir, "package.json"), JSON.stringify({ dependencies }));
    writeFileSync(join(dir, "src/index.ts"), needs.map((need) => `import "@difx/${need}";`).join("") + code);
  }
  return findLayerProblems(root, { formats: ["a", "b"], hosts: ["c"] });
}

it("accepts dependencies that point down or sideways", () => {
  expect(problemsOf({ a: {}, b: { needs: ["a"] }, c: { needs: ["b"], code: 'import "node:fs";' } })).toEqual(
    [],
  );
});

it.each([
  [{ a: { needs: ["c"] }, c: {} }, "a depends on c, a higher layer"],
  [{ a: { needs: ["b"] }, b: { needs: ["a"] } }, "cycle: a > b > a"],
  [{ a: { code: 'import "node:fs";' } }, "imports node:fs"],
  [{ a: { code: "Date.now();" } }, "calls Date.now("],
  [{ c: { code: 'import "left-pad";' } }, "which is not a dependency"],
  [{ c: { code: 'import "../../a/src/index.js";' } }, "reaches outside its package"],
  [{ d: {} }, "d is not listed"],
])("finds a breach: %j", (packages, problem) => {
  expect(problemsOf(packages).join("\n")).toContain(problem);
});
