import { type HostFiles, nextSuffix, type ReadFileOptions } from "@difx/host/core";
import { basename } from "pathe";

/** A change to one of a job's files that a launch needs. */
export interface FileEdit {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly why: string;
}

/** A job's files as they will be once its edits are made, so that planning can go on without writing. */
export class PlannedEdits {
  readonly #files: Pick<HostFiles, "readFile">;
  readonly #edits = new Map<string, FileEdit>();

  constructor(files: Pick<HostFiles, "readFile">) {
    this.#files = files;
  }

  add(edit: FileEdit): void {
    const earlier = this.#edits.get(edit.path);
    this.#edits.set(edit.path, earlier ? { ...edit, why: `${earlier.why}, and ${edit.why}` } : edit);
  }

  list(): FileEdit[] {
    return [...this.#edits.values()];
  }

  async readFile(path: string, options: ReadFileOptions = {}): Promise<Uint8Array> {
    const { offset = 0, length = Number.POSITIVE_INFINITY } = options;
    return (
      this.#edits.get(path)?.bytes.subarray(offset, offset + length) ?? this.#files.readFile(path, options)
    );
  }
}

/** Makes the edits, keeping each original beside it under one new suffix. Returns a remark for each. */
export async function applyEdits(
  files: HostFiles,
  input: string,
  edits: readonly FileEdit[],
): Promise<string[]> {
  if (edits.length === 0) return [];
  const paths = edits.map(({ path }) => path);
  const suffix = await nextSuffix(files, input, paths);
  for (const path of paths) await files.writeFile(path + suffix, await files.readFile(path));
  for (const { path, bytes } of edits) await files.writeFile(path, bytes);
  return edits.map(
    ({ path, why }) => `${basename(path)}: ${why}; the original is ${basename(path)}${suffix}`,
  );
}
