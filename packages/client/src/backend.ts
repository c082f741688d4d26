import type { Finding } from "@difx/host";
import type { Host, HostInfo, HostUnits, ProgramChoice } from "@difx/host/core";

/** One way to reach a server's host. The client keeps the chosen DiFX, and names it in each call. */
export interface Backend
  extends Omit<Host, keyof HostUnits | "describe" | "select" | "readFile" | "messages" | "close"> {
  /** @throws `UNKNOWN_VERSION`. */
  describe(choice: ProgramChoice): Promise<HostInfo>;
  diagnose(info: HostInfo): Promise<Finding[]>;
  /** The server's local time, as `Sun Dec 20 04:29:09 2026`. */
  time(): Promise<string>;
}
