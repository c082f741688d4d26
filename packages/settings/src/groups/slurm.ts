import { type Fields, flag, preset } from "../fields.js";

export interface SlurmSettings {
  readonly use: boolean;
}

export const slurm: Fields<SlurmSettings> = {
  use: preset(flag, false, "Run jobs through Slurm."),
};
