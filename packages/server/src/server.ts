import { ServerConnection } from "@difx/guiserver-protocol";
import type { Host } from "@difx/host/core";
import { listenTcp, type TcpConnection } from "@difx/transport-tcp";

export interface ServerOptions {
  readonly host: Host;
  readonly roots: readonly string[];
  readonly port: number;
  readonly address?: string | undefined;
  readonly token?: string | undefined;
}

export interface Server {
  readonly port: number;
  close(): Promise<void>;
}

async function serve(socket: TcpConnection, { host, token }: ServerOptions): Promise<void> {
  const connection = new ServerConnection({ write: socket.write, token });
  try {
    for await (const chunk of socket) {
      for (const event of connection.receive(chunk)) {
        if (event.kind !== "greeting") continue;
        const { base = "", user, versions, environment } = await host.describe();
        connection.describe({ version: "difx-serve", base, user, versions, environment });
      }
      await connection.ready();
    }
    connection.end();
  } catch (error) {
    connection.end(error);
  }
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const listener = await listenTcp({ host: options.address, port: options.port });
  const sockets = new Set<TcpConnection>();
  void (async () => {
    for await (const socket of listener) {
      sockets.add(socket);
      void serve(socket, options).finally(() => sockets.delete(socket));
    }
  })();
  return {
    port: listener.port,
    async close(): Promise<void> {
      await listener.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
