import { createInterface } from "node:readline";
import { DifxError, printable } from "@difx/text";

/** Asks before a deed. Anything but a yes refuses it: an empty line, Ctrl-C, Ctrl-D, or having no terminal. */
export async function confirm(deed: string): Promise<void> {
  if (!process.stdin.isTTY)
    throw new DifxError("NOT_CONFIRMED", `this would ${deed}, and there is no terminal to ask on; add --yes`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    terminal.on("close", () => resolve(""));
    terminal.question(printable(`Really ${deed}? [y/N] `), resolve);
  });
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new DifxError("NOT_CONFIRMED", "cancelled; nothing was done");
}
