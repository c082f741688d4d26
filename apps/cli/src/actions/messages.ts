import type { MessageStream } from "@difx/host";
import { alertLevel, type DifxMessage, decodeMessage, messageAddress } from "@difx/messages";
import { decodeText, splitLines } from "@difx/text";
import { count, say, tell } from "../output.js";
import { describeMessage } from "../report/message.js";
import { type GlobalOptions, onInterrupt, withSession } from "../session.js";

interface MessageFlags extends GlobalOptions {
  readonly group?: string;
  readonly port?: number;
  readonly type?: readonly string[];
  readonly job?: readonly string[];
  readonly all?: boolean;
  readonly quiet?: boolean;
  readonly count?: number;
  readonly seconds?: number;
  readonly raw?: boolean;
  readonly jsonl?: boolean;
}

function isWanted(message: DifxMessage, { type, job, all }: MessageFlags): boolean {
  if (type && !type.some((kind) => kind.toLowerCase() === message.kind.toLowerCase())) return false;
  if (job && !job.includes(message.header.identifier)) return false;
  return all === true || message.kind !== "alert" || alertLevel(message.severity) !== "hidden";
}

/** With `--json` the one value is written as it grows, so that a long watch holds nothing in memory. */
async function print(stream: MessageStream, flags: MessageFlags): Promise<void> {
  const { stdout } = process;
  let shown = 0;
  if (flags.json) stdout.write('{"messages": [');
  for await (const datagram of stream) {
    const decoded = decodeMessage(datagram);
    if (!decoded.ok && !flags.quiet) tell(`warning: a malformed datagram is skipped: ${decoded.reason}`);
    if (!decoded.ok || !isWanted(decoded.message, flags)) continue;
    const { message } = decoded;
    if (message.kind === "unknown" && !flags.quiet)
      tell(`warning: the message type "${message.type}" is not known`);
    if (flags.json) stdout.write(`${shown > 0 ? "," : ""}\n${JSON.stringify(message)}`);
    else if (flags.jsonl) stdout.write(`${JSON.stringify(message)}\n`);
    else if (flags.raw) say(splitLines(decodeText(datagram).text).join(""));
    else say(`${new Date().toTimeString().slice(0, 8)} ${describeMessage(message)}`);
    if (++shown === flags.count || stdout.destroyed) break;
  }
  if (flags.json) stdout.write(`\n], "dropped": ${stream.dropped}}\n`);
}

export function messages(flags: MessageFlags): Promise<void> {
  const env = {
    ...(flags.group && { DIFX_MESSAGE_GROUP: flags.group }),
    ...(flags.port && { DIFX_MESSAGE_PORT: String(flags.port) }),
  };
  return withSession(
    flags,
    async ({ host }) => {
      const { group, port } = messageAddress((await host.describe()).environment);
      const stream = await host.messages();
      const close = (): void => void stream.close();
      const timer = flags.seconds === undefined ? undefined : setTimeout(close, flags.seconds * 1000);
      await onInterrupt(close, () => {
        tell(`listening on ${group}:${port}`);
        return print(stream, flags).finally(() => clearTimeout(timer));
      });
      if (stream.dropped > 0) tell(`warning: ${count(stream.dropped, "message")} came too fast to be shown`);
    },
    { env },
  );
}
