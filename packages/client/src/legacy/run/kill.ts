import { posix } from "node:path";
import type { Link } from "../../link/link.js";
import { look } from "../listing.js";
import { plain, quoted, requireFit } from "../shell.js";
import { requireUser } from "../transfer.js";

/**
 * The server kills what has both the program and the .input anywhere in its command line, so that stopping
 * /data/a.input would hit /old/data/a.input too. It gives the program to grep, and this matches the whole path.
 */
function exactMatch(program: string, input: string): string {
  const literal = (text: string): string => text.replace(/[.[\]*^$\\]/g, "\\$&");
  return quoted(`${literal(posix.basename(program))}[^ ]*  *${literal(input)}\\( \\|$\\)`);
}

/** Has the server kill a job's processes. It resolves once that has been tried, which says nothing of how it went. */
export async function killJob(
  link: Link,
  input: string,
  {
    mpirun,
    program = "mpifxcorr",
  }: { readonly mpirun?: string | undefined; readonly program?: string | undefined },
): Promise<void> {
  const [mpiWrapper, difxProgram] = [mpirun && quoted(mpirun), exactMatch(program, plain(input))];
  const own = `-host ${"x".repeat(64)} /bin/ps -ef | /bin/grep | /bin/grep | /bin/grep -v /bin/grep`;
  requireFit(input, mpiWrapper ?? "mpirun", own, difxProgram, input);
  await link.attempt(async (channel) => {
    requireUser(channel, input);
    channel.connection.post({ kind: "stop", input, mpiWrapper, difxProgram });
    await channel.patience.excuse(() => look(channel, input));
  });
}
