import type { QueueOptions } from "@difx/jobs";
import { findSimulatedFiles } from "@difx/simulator";
import type { Session } from "../session.js";

/** Those of a job's .im, .difx and .input that the simulator wrote, on whichever host the session has. */
export function simulatedFilesOf({ host, client }: Session, input: string): Promise<string[]> {
  return findSimulatedFiles(input, client && host);
}

/** Keeps the two worlds apart: a real run trusts nothing simulated, and a simulated one deletes nothing real. */
export function simulationVeto(session: Session, asked: boolean): QueueOptions["veto"] {
  const simulate = asked || session.simulated;
  return async ({ facts }, { force, deleteOutput }) => {
    if (simulate && !deleteOutput) return undefined;
    const simulated = await simulatedFilesOf(session, facts.input);
    if (simulate) {
      const real =
        facts.output && !simulated.includes(facts.output) && (await session.host.stat(facts.output));
      return real ? `${facts.output} is real output, which a simulated run will not delete` : undefined;
    }
    if (simulated.includes(facts.input)) {
      return `${facts.input} was made by the simulator; run the pass's .v2d to have vex2difx make real jobs`;
    }
    const model = simulated.find((path) => path.endsWith(".im"));
    if (model) return `${model} was made by the simulator; delete it, and a real one will be made`;
    const [output] = simulated;
    return output && !force ? `${output} holds simulated output; --force renames it aside` : undefined;
  };
}
