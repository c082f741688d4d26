import type { MessageStream, OutputLine } from "@difx/host/core";
import type { Link } from "../link/link.js";
import type { MessageOptions } from "../messages/listen.js";
import type { LegacyFiles } from "./files.js";

/** What the work with an original server is done with. */
export interface Context {
  readonly link: Link;
  readonly files: LegacyFiles;
  readonly messages: (options: MessageOptions) => Promise<MessageStream>;
}

const QUOTED_LINES = 5;

/** The end of a program's output, to follow an error's first words. */
export function quoteOutput(output: readonly OutputLine[]): string {
  const lines = output.filter(({ text }) => text.trim() !== "");
  const complaints = lines.filter(({ stream }) => stream === "stderr");
  const last = (complaints.length > 0 ? complaints : lines).slice(-QUOTED_LINES);
  return last.length === 0 ? "" : `: ${last.map(({ text }) => text.trim()).join(" / ")}`;
}
