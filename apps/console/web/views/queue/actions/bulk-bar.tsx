import { Button, Menu } from "@mantine/core";
import { ChevronUp } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { formatCount } from "../../../ui/format.js";
import { useStore } from "../../../ui/store.js";
import type { Filter } from "../model/filter.js";
import { useListing } from "../model/listing.js";
import { selection, unselectAll } from "../model/selection.js";
import styles from "../queue.module.css";
import { CONFIG_TEST, ENDINGS, FILES, MOVES, RUNNING, SCHEDULE, STOP, UNSCHEDULE } from "./job-actions.js";
import { ActionItems } from "./menu-items.js";

const BUTTONS = [SCHEDULE, CONFIG_TEST, UNSCHEDULE, STOP];
const OTHERS = RUNNING.filter((action) => !BUTTONS.includes(action));

/** Acts on the selected jobs, in the order of the tree. */
export function BulkBar({ filter }: { readonly filter: Filter }): ReactNode {
  const selected = useStore(selection);
  const { tree } = useListing();
  const jobs = useMemo(() => {
    const passes = selected.size > 0 ? tree.experiments.flatMap(({ passes }) => passes) : [];
    return passes.flatMap(({ jobs }) => jobs.filter(({ id }) => selected.has(id)));
  }, [tree, selected]);
  if (jobs.length === 0) return null;
  const hidden = jobs.length - filter.jobs(jobs).length;
  return (
    <div className={styles.bulk} role="toolbar" aria-label="Selected jobs">
      <span role="status">
        <b>{formatCount(jobs.length, "job")} selected</b>
        {hidden > 0 && `, ${hidden.toLocaleString("en")} of them hidden by the filter`}
      </span>
      {BUTTONS.map(({ label, Icon, suits, run }) => (
        <Button
          key={label}
          variant={label === SCHEDULE.label ? "filled" : "default"}
          leftSection={<Icon size={14} aria-hidden />}
          disabled={!jobs.some(suits)}
          onClick={() => run(jobs.filter(suits))}
        >
          {label}
        </Button>
      ))}
      <Menu position="top-start">
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronUp size={14} aria-hidden />}>
            More
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <ActionItems actions={[...OTHERS, ...MOVES]} jobs={jobs} isFirst />
          <ActionItems actions={[...FILES, ...ENDINGS]} jobs={jobs} />
        </Menu.Dropdown>
      </Menu>
      <Button variant="default" ml="auto" onClick={unselectAll}>
        Unselect all
      </Button>
    </div>
  );
}
