import { type DraftChanges, type ExperimentDraft, editDraft, type StationDraft } from "@difx/jobs/core";
import type { AppliedAnswer, ExperimentAnswer } from "@difx/scheduler/core";
import { createStore, useStore } from "../../ui/store.js";

// The draft lives outside React, so that it outlasts the view, and in the tab's storage, so that it outlasts a reload.

/** What Undo goes back to. */
export interface Edited {
  readonly draft?: ExperimentDraft | undefined;
  /** The stations whose data nobody has chosen by hand, as they were before the defaults filled them in. */
  readonly automatic: readonly Pick<StationDraft, "code" | "streams">[];
  /** One place for the recordings of all of them. */
  readonly recordings?: string | undefined;
}

export interface Applying {
  readonly step: string;
  readonly fraction?: number | undefined;
  /** The last lines that a program has printed. */
  readonly lines: readonly string[];
  readonly cancel: () => void;
}

export interface Session extends Edited {
  readonly earlier: readonly Edited[];
  /** The experiment on the host to which the draft adds. */
  readonly opened?: Omit<ExperimentAnswer, "draft"> | undefined;
  /** The schedule's text, while it has edits that have not been parsed. */
  readonly scheduleText?: string | undefined;
  /** By station and stream: the wildcards last listed, and what they matched. */
  readonly listings: Readonly<
    Record<string, { readonly pattern: string; readonly sizes: Readonly<Record<string, number>> }>
  >;
  readonly replace?: boolean | undefined;
  readonly assumeData?: boolean | undefined;
  readonly applying?: Applying | undefined;
  readonly outcome?: (AppliedAnswer & { readonly name: string; readonly directory: string }) | undefined;
}

const KEY = "difx.experiment.draft";
const MOST_UNDONE = 100;
const EMPTY: Session = { automatic: [], earlier: [], listings: {} };

function restore(): Session {
  try {
    return { ...EMPTY, ...JSON.parse(sessionStorage.getItem(KEY) ?? "{}") };
  } catch {
    return EMPTY;
  }
}

const session = createStore(restore());
let lastSubject: string | undefined;

addEventListener("beforeunload", (event) => {
  const { earlier: _, applying, ...kept } = session.get();
  // Leaving ends the programs that Apply is running.
  if (applying) event.preventDefault();
  try {
    sessionStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    sessionStorage.removeItem(KEY);
    event.preventDefault();
  }
});

export function currentSession(): Session {
  return session.get();
}

export function useSession(): Session {
  return useStore(session);
}

/** A change that is no step for Undo. */
export function update(changes: Partial<Session>): void {
  session.set({ ...session.get(), ...changes });
}

export function reset(start: Partial<Session> = {}): void {
  lastSubject = undefined;
  // A draft that was applied or discarded must not come back after a crash.
  sessionStorage.removeItem(KEY);
  session.set({ ...EMPTY, ...start });
}

/** An action of the operator's. Several in a row on one `subject`, such as the keys typed in a field, are undone as one. */
export function act(
  change: (draft: ExperimentDraft) => ExperimentDraft,
  more: Partial<Session> = {},
  subject?: string,
): void {
  const { draft, automatic, recordings, earlier, applying } = session.get();
  if (!draft || applying) return;
  const goesOn = subject !== undefined && subject === lastSubject;
  lastSubject = subject;
  update({
    draft: change(draft),
    earlier: goesOn ? earlier : [...earlier, { draft, automatic, recordings }].slice(-MOST_UNDONE),
    ...more,
  });
}

export function edit(changes: DraftChanges, subject = Object.keys(changes).join()): void {
  act((draft) => editDraft(draft, changes), {}, subject);
}

export function undo(): void {
  const { earlier } = session.get();
  const last = earlier.at(-1);
  lastSubject = undefined;
  if (last) update({ recordings: undefined, ...last, earlier: earlier.slice(0, -1) });
}
