import type { QueueOptions } from "@difx/jobs";
import { findSimulatedFiles } from "@difx/simulator";
import type { Session } from "../session.js";

/** Keeps the two worlds apart: a real run trusts nothing simulated, and a simulated one deletes nothing real. */
export function simulationVeto({ host }: Session, simulate: boolean): QueueOptions["veto"] {
  return async ({ facts }, { force, deleteOutput }) => {
    if (simulate && !deleteOutput) return undefined;
    const simulated = await findSimulatedFiles(facts.input);
    if (simulate) {
      const real = facts.output && !simulated.includes(facts.output) && (await host.stat(facts.output));
      return real ? `${facts.output} is real output, which a simulated run will not delete` : undefined;
    }
    const model = simulated.find((path) => path.endsWith(".im"));
    if (model) return `${model} was made by the simulator; delete it, and a real one will be made`;
    const [output] = simulated;
    return output && !force ? `${output} holds simulated output; --force renames it aside` : undefined;
  };
}
