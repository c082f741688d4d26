import { wildcardMatcher } from "@difx/host/core";
import { UNIT_COMMANDS } from "@difx/mark5";
import { decodeMessage, encodeMessage, messageType } from "@difx/messages";
import type { AllowLists } from "../options.js";
import { Refusal } from "./refusal.js";

// mk5daemon runs as root on every node and obeys whoever multicasts: DifxStart runs any program, and commands
// reboot a node or erase a module. So by default a client may send only those that destroy nothing and have no
// arguments, which leaves out `copy` and `mount`.
const HARMLESS = [
  "GetLoad",
  ...UNIT_COMMANDS.filter(({ destructive, word, usage }) => !destructive && usage === word).map(
    ({ word }) => word,
  ),
  "GetFileList_[1-4]",
];

const PER_SECOND = 200;

const DECLARATION = /^<\?xml version="1\.0" encoding="UTF-8"( standalone="yes")?\?>\n/;

const bodyOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1").replace(DECLARATION, "");

/** What one client may send to DiFX's group. */
export class MulticastRule {
  #second = 0;
  #sent = 0;

  constructor(private readonly allow: AllowLists) {}

  /** The datagram to send in place of this one, and words for the log. @throws `ACCESS_DENIED`. */
  check(datagram: Uint8Array): {
    readonly bytes: Uint8Array;
    readonly summary: string;
    readonly command: string;
  } {
    this.#count();
    const decoded = decodeMessage(datagram);
    if (!decoded.ok) throw new Refusal(`the server multicasts only DiFX's messages: ${decoded.reason}`);
    const { message } = decoded;
    if (message.kind === "command") this.#checkCommand(message.command);
    else if (message.kind === "unknown" || !this.allow.messages?.includes(message.kind)) {
      throw new Refusal(`the server does not multicast a ${messageType(message) || "text"} for its clients`);
    }
    const what = message.kind === "command" ? message.command : messageType(message);
    // Any other layout is written afresh, so that no other parser can find anything in it that this one did not.
    const own = encodeMessage(message);
    const bytes = bodyOf(own) === bodyOf(datagram) ? datagram : own;
    return {
      bytes,
      summary: `${what} to ${message.header.to.join(", ") || "all"}`,
      command: message.kind === "command" ? message.command : "",
    };
  }

  /** The same rule for a command that the host is to send. @throws `ACCESS_DENIED`. */
  checkCommand(command: string): void {
    this.#count();
    this.#checkCommand(command);
  }

  #checkCommand(command: string): void {
    const listed = [...HARMLESS, ...(this.allow.commands ?? [])];
    // mk5daemon gives a command's arguments to a shell.
    const plain = /^[\w ./,+%@:=-]+$/.test(command);
    if (plain && listed.some((pattern) => wildcardMatcher(pattern.toLowerCase())(command.toLowerCase())))
      return;
    throw new Refusal(`the server does not send the command "${command}"; it allows ${listed.join(", ")}`);
  }

  #count(): void {
    const second = Math.floor(Date.now() / 1000);
    this.#sent = second === this.#second ? this.#sent + 1 : 1;
    this.#second = second;
    if (this.#sent > PER_SECOND) throw new Refusal(`a client may multicast ${PER_SECOND} messages a second`);
  }
}
