import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { DifxError } from "@difx/text";

/** One line from a prompt that does not echo, or from stdin if that is no terminal. */
export async function readSecret(label: string): Promise<string> {
  const terminal = process.stdin.isTTY ?? false;
  // Line editing writes its echo here.
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  if (terminal) process.stderr.write(`${label}: `);
  const line = await new Promise<string>((resolve) => {
    lines.once("line", resolve).once("close", () => resolve(""));
  });
  lines.close();
  if (terminal) process.stderr.write("\n");
  if (line === "")
    throw new DifxError("BAD_SETTING", `nothing was given for ${label}, which is left as it was`);
  return line.replace(/^\ufeff/, "");
}
