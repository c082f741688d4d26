import type { OutputLine } from "./host.js";

/** A program's last words, to follow a statement of its failure. */
export function quoteOutput(output: readonly Pick<OutputLine, "text">[]): string {
  const lines = output.map(({ text }) => text.trim()).filter(Boolean);
  return lines.length > 0 ? `: ${lines.slice(-8).join(" / ")}` : ", and printed nothing";
}

/** The same, but only from stderr if anything came there, and nothing at all if nothing came. */
export function quoteComplaints(output: readonly OutputLine[]): string {
  const lines = output.filter(({ text }) => text.trim() !== "");
  const complaints = lines.filter(({ stream }) => stream === "stderr");
  return lines.length === 0 ? "" : quoteOutput(complaints.length > 0 ? complaints : lines);
}
