/** The only address that the simulator ever sends to or listens on. */
export const LOOPBACK = "127.0.0.1";

/** The message port of simulated jobs. No stock DiFX set-up uses it, so real listeners do not hear them. */
export const SIMULATOR_PORT = 50299;

export function isPort(port: number): boolean {
  return Number.isInteger(port) && port >= 1 && port <= 65_535;
}
