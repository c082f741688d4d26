import { runAgent } from "@difx/cluster";
import { messageAddress } from "@difx/messages";
import { DifxError, messageOf } from "@difx/text";
import { printJson, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, withSession } from "../session.js";

interface AgentFlags extends GlobalOptions {
  readonly interval: number;
  readonly name?: string;
  readonly interface?: readonly string[];
  readonly count?: number;
}

export function agent(flags: AgentFlags): Promise<void> {
  return withSession(flags, async ({ host }) => {
    const { group, port } = messageAddress((await host.describe()).environment);
    const stop = new AbortController();
    let sent = 0;
    let failed = 0;
    let failure: string | undefined;
    const stopAtCount = (): void => {
      if (sent + failed === flags.count) stop.abort();
    };
    await onInterrupt(
      () => stop.abort(),
      () =>
        runAgent({
          send: (datagram) => host.sendMessage(datagram),
          intervalSeconds: flags.interval,
          name: flags.name,
          interfaces: flags.interface,
          signal: stop.signal,
          onReport: ({ header }) => {
            if (sent++ === 0 || failure !== undefined)
              tell(`reporting as ${header.from} to ${group}:${port} every ${flags.interval} s`);
            failure = undefined;
            stopAtCount();
          },
          // A network that is down for a night is worth one line.
          onError: (error) => {
            failed++;
            if (failure !== messageOf(error)) tell(`warning: a report was not sent: ${messageOf(error)}`);
            failure = messageOf(error);
            stopAtCount();
          },
        }),
    );
    if (sent === 0 && failure !== undefined)
      throw new DifxError("SEND_FAILED", `no report was sent: ${failure}`);
    if (flags.json) printJson({ sent, failed });
  });
}
