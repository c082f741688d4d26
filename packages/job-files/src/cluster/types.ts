/**
 * `versioned` is genmachines' `name, flag, threads, URLs` under a version line; `unversioned` is the older
 * `name, threads, paths`; `pydifx` is the blank-separated `name ranks threads datastream`.
 */
export type ClusterFormat = "versioned" | "unversioned" | "pydifx";

/** The machines that a site can correlate on. */
export interface Cluster {
  readonly format: ClusterFormat;
  /** In order of first mention, the disabled ones included. */
  readonly nodes: readonly ClusterNode[];
}

/** One machine of a cluster. */
export interface ClusterNode {
  readonly name: string;
  readonly enabled: boolean;
  /** Whether it may run the manager. In the pydifx format, the first node. */
  readonly head: boolean;
  /** Processing threads; 0 for a node that only serves data. In the pydifx format, those of all its ranks. */
  readonly threads: number;
  /** `file://`, `mark5://`, `mark6://` and `network://` addresses. A bare path is given as a `file://` one. */
  readonly urls: readonly string[];
  /** The paths of the `file://` addresses: the storage that this node reads. */
  readonly dataPaths: readonly string[];
  /** The pydifx format: how many ranks share `threads`. */
  readonly ranks?: number | undefined;
  /** The pydifx format: which datastream it serves, from 1. */
  readonly datastream?: number | undefined;
}
