import { type Layout, layoutProblem } from "@difx/host/core";

/** A processor with no threads is left out of the job's files. */
export function withoutIdle(layout: Layout): Layout {
  return { ...layout, processors: layout.processors.filter(({ threads }) => threads > 0) };
}

/** The rules leave the name empty where they find no node for a stream. */
export function whyUnworkable(
  layout: Layout,
  streams: number = layout.datastreams.length,
): string | undefined {
  return layout.datastreams.includes("") ? "a data source has no node" : layoutProblem(layout, streams);
}
