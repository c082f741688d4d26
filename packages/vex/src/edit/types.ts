/**
 * One change to a schedule. What is dropped is commented out with `*`, and can be restored later; with `excise`
 * it is deleted. Station codes match in any letter case. With no `scan`, a station edit is for every scan.
 */
export type VexEdit =
  | {
      readonly action: "drop-station";
      readonly station: string;
      readonly scan?: string | undefined;
      readonly excise?: boolean | undefined;
    }
  | { readonly action: "restore-station"; readonly station: string; readonly scan?: string | undefined }
  | { readonly action: "drop-scan"; readonly scan: string; readonly excise?: boolean | undefined }
  | { readonly action: "restore-scan"; readonly scan: string }
  /** Drops every station line that ends in `-1`. */
  | { readonly action: "drop-flagged"; readonly excise?: boolean | undefined }
  /** Drops every scan that has fewer than two stations once all the station edits are made. */
  | { readonly action: "drop-unused-scans"; readonly excise?: boolean | undefined }
  /** Deletes the `$EOP` block and every ref to it. */
  | { readonly action: "remove-eop" };
