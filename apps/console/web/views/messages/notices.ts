import type { Notice } from "@difx/scheduler/core";

export interface NoticeFilter {
  readonly levels: readonly Notice["level"][];
  readonly most: number;
  /** 0 for any age. */
  readonly minutes: number;
}

/** The last notice that was cleared away. Ids begin again when the service does, so its time comes first. */
export type Cleared = Pick<Notice, "id" | "at">;

/** The notices to show, the latest first. */
export function chooseNotices(
  notices: readonly Notice[],
  { levels, most, minutes }: NoticeFilter,
  cleared: Cleared,
  now: number,
): Notice[] {
  const oldest = minutes > 0 ? now - minutes * 60_000 : 0;
  return notices
    .filter(
      ({ id, at, level }) =>
        levels.includes(level) && at >= oldest && (at - cleared.at || id - cleared.id) > 0,
    )
    .slice(-most)
    .reverse();
}
