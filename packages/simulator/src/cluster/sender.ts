import { type DifxMessage, encodeMessage } from "@difx/messages";
import { openUdpSender } from "@difx/transport-udp";
import { LOOPBACK } from "../loopback.js";

/** Sends messages in order. As in DiFX, one that cannot be sent is dropped. */
export interface Sender {
  send(message: DifxMessage): void;
  /** Resolves once all have gone. */
  close(): Promise<void>;
}

export async function openSender(port: number): Promise<Sender> {
  const socket = await openUdpSender({ address: LOOPBACK, port });
  let sent = Promise.resolve();
  return {
    send(message): void {
      sent = sent.then(() => socket.send(encodeMessage(message))).catch(() => {});
    },
    close: () => sent.then(() => socket.close()),
  };
}
