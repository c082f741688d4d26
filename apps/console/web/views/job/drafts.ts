import type { Layout } from "@difx/host/core";
import type { ListedJob } from "@difx/jobs/core";
import type { JobFileKind } from "@difx/scheduler/core";
import { useEffect, useState } from "react";
import { useLeaveGuard } from "./leave-guard.js";

/** An edited text, and the file as it was when the editing began. The version of a new file is `null`. */
export interface FileDraft {
  readonly text: string;
  readonly from: { readonly path: string; readonly text: string; readonly version: string | null };
}

interface Unsaved {
  readonly files: Readonly<Partial<Record<JobFileKind, FileDraft>>>;
  /** The operator's choice of machines, until it is applied. */
  readonly layout?: Layout | undefined;
  /** The job has been started with that layout, so leaving loses nothing. */
  readonly isStarted?: boolean | undefined;
  /** The operator has applied or saved .machines or .threads here, so a start keeps them, whatever they say. */
  readonly keepsFiles?: boolean | undefined;
}

/** What the operator has changed in a job's view. It lasts while they move between the job's parts. */
export interface Drafts extends Unsaved {
  /** A draft that differs in nothing from its file is dropped. */
  setFile(kind: JobFileKind, draft: FileDraft | undefined): void;
  /** After a save. What was typed while it was under way stays as a draft. */
  rebase(kind: JobFileKind, saved: FileDraft["from"]): void;
  setMachines(choice: Omit<Unsaved, "files">): void;
}

/** For browsers in which leaving cannot be prevented: the edits are still there on coming back. */
const left = new Map<number, Unsaved>();

function withFile(old: Unsaved, kind: JobFileKind, draft: FileDraft | undefined): Unsaved {
  const { [kind]: _, ...others } = old.files;
  return { ...old, files: draft && draft.text !== draft.from.text ? { ...others, [kind]: draft } : others };
}

export function useDrafts({ id, name }: ListedJob): Drafts {
  const [unsaved, setUnsaved] = useState<Unsaved>(left.get(id) ?? { files: {} });
  const names = [
    ...Object.values(unsaved.files).map(({ from }) => from.path),
    ...(unsaved.layout && !unsaved.isStarted ? [`The choice of machines for ${name}`] : []),
  ];
  const hasEdits = names.length > 0;
  useEffect(() => {
    if (hasEdits) left.set(id, unsaved);
    else left.delete(id);
  }, [id, unsaved, hasEdits]);
  useLeaveGuard(`/jobs/${id}`, names, () => left.delete(id));
  return {
    ...unsaved,
    setFile: (kind, draft) => setUnsaved((old) => withFile(old, kind, draft)),
    rebase: (kind, from) =>
      setUnsaved((old) => withFile(old, kind, { text: old.files[kind]?.text ?? from.text, from })),
    setMachines: (choice) => setUnsaved((old) => ({ ...old, isStarted: false, ...choice })),
  };
}
