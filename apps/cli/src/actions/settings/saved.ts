import type { SettingsChanges } from "@difx/cluster/core";
import type { SlurmOptions } from "@difx/host";
import type { AllocationRules, AntennaDefault } from "@difx/jobs";

/** Settings that go to the libraries as they are, and not by way of an option. */
export interface SavedFlags {
  readonly saved?:
    | {
        /** Only the rules that the operator has set, since a cluster file that is too small may bend the others. */
        readonly rules: AllocationRules;
        readonly slurm: SlurmOptions & { readonly use: boolean };
        readonly cluster: SettingsChanges;
        readonly antennaDefaults: readonly AntennaDefault[];
      }
    | undefined;
}
