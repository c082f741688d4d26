import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { root } from "../workspace.mjs";

/** As in attw's `esm-only` profile. */
const NOT_OFFERED = ["node10", "node16-cjs"];

/** A tarball has its README and the licence, and passes publint and attw. */
export async function checkTarball({ manifest, tarball }) {
  const bytes = new Uint8Array(readFileSync(tarball));
  const packed = createPackageFromTarballData(bytes);
  const read = (file) => packed.tryReadFile(`/node_modules/${manifest.name}/${file}`);
  assert(read("README.md"), "the tarball has no README.md");
  assert(read("LICENSE") === readFileSync(join(root, "LICENSE"), "utf8"), "the tarball lacks the licence");

  const { messages, pkg } = await publint({
    pack: { tarball: bytes.buffer },
    strict: true,
    level: "warning",
  });
  const lint = messages.map((message) => `publint: ${formatMessage(message, pkg)}`);
  assert(lint.length === 0, lint.join("\n"));

  if (!manifest.exports) return;
  const { types, problems } = await checkPackage(packed);
  assert(types, "attw: the tarball has no types");
  const wrong = problems.filter(({ resolutionKind }) => !NOT_OFFERED.includes(resolutionKind));
  assert(wrong.length === 0, wrong.map((problem) => `attw: ${JSON.stringify(problem)}`).join("\n"));
}
