import { readdirSync, readFileSync, readlinkSync } from "node:fs";

/** The UDP sockets that Linux lists on a port; none on other systems. */
function socketsOn(port: number): { readonly inode: string; readonly drops: number }[] {
  try {
    return readFileSync("/proc/self/net/udp", "latin1")
      .split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter(([, local = ""]) => Number.parseInt(local.split(":")[1] ?? "", 16) === port)
      .map((columns) => ({ inode: columns[9] ?? "", drops: Number(columns[12]) }));
  } catch {
    return [];
  }
}

function isOpenHere(inode: string): boolean {
  return readdirSync("/proc/self/fd").some((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`) === `socket:[${inode}]`;
    } catch {
      // It was closed after it was listed.
      return false;
    }
  });
}

/**
 * Gives a function that reads the kernel's count of datagrams dropped for this process's socket on a port.
 * Node does not say which socket is which, so the count is `undefined` if the process has several there.
 */
export function kernelDropCounter(port: number): () => number | undefined {
  const sockets = socketsOn(port);
  const [ours, another] = sockets.length > 1 ? sockets.filter(({ inode }) => isOpenHere(inode)) : sockets;
  if (!ours || another) return () => undefined;
  return () => socketsOn(port).find(({ inode }) => inode === ours.inode)?.drops;
}
