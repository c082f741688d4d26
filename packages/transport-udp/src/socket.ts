import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";

export function closeSocket(socket: Socket): Promise<void> {
  return new Promise((resolve) => socket.close(resolve));
}

/** Binds a socket and runs `configure` on it. If either fails, nothing is left open. */
export async function openSocket(
  local: { readonly address: string; readonly port: number; readonly shared: boolean },
  configure?: (socket: Socket) => void,
): Promise<Socket> {
  const socket = createSocket({ type: "udp4", reuseAddr: local.shared });
  try {
    // To Node, `exclusive` only means that the workers of a cluster do not take turns at one socket.
    socket.bind({ address: local.address, port: local.port, exclusive: true });
    await once(socket, "listening");
    configure?.(socket);
    return socket;
  } catch (error) {
    await closeSocket(socket);
    throw error;
  }
}

/** A port that no socket holds. Asked for any port, Linux may give a sharing socket one that is in use. */
export async function unusedPort(address: string): Promise<number> {
  const probe = await openSocket({ address, port: 0, shared: false });
  const { port } = probe.address();
  await closeSocket(probe);
  return port;
}

/** Asks for a receive buffer. Linux quietly gives less than is asked for; other systems refuse. */
export function requestReceiveBuffer(socket: Socket, bytes: number): void {
  try {
    socket.setRecvBufferSize(bytes);
  } catch {
    if (bytes > socket.getRecvBufferSize()) requestReceiveBuffer(socket, bytes >> 1);
  }
}
