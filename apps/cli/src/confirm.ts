import { createInterface } from "node:readline";
import { DifxError, printable } from "@difx/text";

/** Asks on the terminal. Anything but a yes is a no: an empty line, Ctrl-C or Ctrl-D. */
export async function askYes(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    terminal.on("close", () => resolve(""));
    terminal.question(printable(`${question} [y/N] `), resolve);
  });
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Asks before a deed. @throws `NOT_CONFIRMED` on a no, or if there is no terminal. */
export async function confirm(deed: string): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new DifxError("NOT_CONFIRMED", `this would ${deed}, and there is no terminal to ask on; add --yes`);
  if (!(await askYes(`Really ${deed}?`))) throw new DifxError("NOT_CONFIRMED", "cancelled; nothing was done");
}
