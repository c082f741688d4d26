import { fractionDone } from "@difx/jobs";
import { type DifxMessage, SEVERITY_NAMES } from "@difx/messages";

function payloadText(message: DifxMessage): string {
  if (message.kind === "alert") return `${SEVERITY_NAMES[message.severity]?.toUpperCase()} ${message.text}`;
  if (message.kind === "status") {
    const percent = message.state === "Running" ? `${Math.round(100 * fractionDone(message, 0))}%` : "";
    const weights = message.weights.map(({ weight }) => weight.toFixed(2));
    return ["STATUS", message.state, message.text, percent, ...weights].filter(Boolean).join(" ");
  }
  const { kind, header: _, ...fields } = message;
  const pairs = Object.entries(fields).filter(([, value]) => value !== undefined && value !== "");
  return [kind, ...pairs.map(([key, value]) => `${key}=${JSON.stringify(value)}`)].join(" ");
}

/** One line for a message: who sent it, and what it says. */
export function describeMessage(message: DifxMessage): string {
  const { from, identifier, mpiProcessId } = message.header;
  return `${from} ${identifier}${mpiProcessId >= 0 ? `[${mpiProcessId}]` : ""} ${payloadText(message)}`;
}
