import type { Input, ServerConversation } from "@difx/guiserver-protocol";
import { DifxError } from "@difx/text";
import { connectTcp, type TcpConnection } from "@difx/transport-tcp";

/** Below this are the ports of a machine's own services, which no client listens on. */
const FIRST_PORT = 1024;
const WRITE_TIMEOUT_MS = 600_000;

async function pump(socket: TcpConnection, input: Input<void>): Promise<void> {
  try {
    for await (const chunk of socket) {
      input.receive(chunk);
      await input.ready();
    }
    input.end();
  } catch (error) {
    input.end(error);
  }
}

/**
 * Connects a conversation to the port that its request names. The address is always that of the control connection,
 * whatever the request says: otherwise a client could aim the server at any machine that it can reach.
 */
export async function callBack(
  conversation: ServerConversation,
  control: TcpConnection,
  signal: AbortSignal,
): Promise<TcpConnection> {
  const port = conversation.callback?.port ?? 0;
  const isServer = port === control.local.port && control.remote.host === control.local.host;
  if (port < FIRST_PORT || port > 65_535 || isServer) {
    throw new DifxError("BAD_REQUEST", `the server does not call back to port ${port}`);
  }
  const host = control.remote.host;
  const socket = await connectTcp({ host, port, signal, halfOpen: true, writeTimeoutMs: WRITE_TIMEOUT_MS });
  const destroy = (): void => socket.destroy();
  signal.addEventListener("abort", destroy);
  void socket.closed.then(() => signal.removeEventListener("abort", destroy));
  void pump(socket, conversation.attach(socket.write));
  return socket;
}
