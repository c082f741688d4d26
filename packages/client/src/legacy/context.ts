import type { MessageStream } from "@difx/host/core";
import type { Link } from "../link/link.js";
import type { MessageOptions } from "../messages/listen.js";
import type { LegacyFiles } from "./files.js";

/** What the work with an original server is done with. */
export interface Context {
  readonly link: Link;
  readonly files: LegacyFiles;
  readonly messages: (options: MessageOptions) => Promise<MessageStream>;
}
