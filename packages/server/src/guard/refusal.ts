import { HostError } from "@difx/host/core";

/** A request that the server's own rules forbid. To a client it is like any other denial of access. */
export class Refusal extends HostError {
  constructor(message: string) {
    super("ACCESS_DENIED", message);
  }
}
