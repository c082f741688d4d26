import type { Standing } from "@difx/jobs/core";
import { CircleCheck, CircleDashed, CirclePlay, CircleX, Clock3, type LucideIcon } from "lucide-react";
import type { Tone } from "../../../ui/tones.js";

export interface StandingLook {
  readonly standing: Standing;
  readonly word: string;
  readonly tone: Tone;
  readonly Icon: LucideIcon;
}

export const STANDINGS: readonly StandingLook[] = [
  { standing: "running", word: "Running", tone: "yellow", Icon: CirclePlay },
  { standing: "scheduled", word: "Scheduled", tone: "yellow", Icon: Clock3 },
  { standing: "complete", word: "Complete", tone: "green", Icon: CircleCheck },
  { standing: "failed", word: "Failed", tone: "red", Icon: CircleX },
  { standing: "not-run", word: "Not run", tone: "grey", Icon: CircleDashed },
];

/** For a state in DiFX's own words, from a log or from a job that was started elsewhere. */
export function lookOfReported(state: string | undefined): StandingLook {
  const ends: Readonly<Record<string, Standing>> = {
    Done: "complete",
    MpiDone: "complete",
    Crashed: "failed",
    Aborting: "failed",
    Terminated: "not-run",
  };
  const standing = state && Object.hasOwn(ends, state) ? ends[state] : "running";
  return STANDINGS.find((each) => each.standing === standing) as StandingLook;
}
