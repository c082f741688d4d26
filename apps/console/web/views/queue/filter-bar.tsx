import type { JobTotals } from "@difx/jobs/core";
import { CloseButton, TextInput } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { Search, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { formatWhole } from "../../ui/format.js";
import { withMembers } from "../../ui/store.js";
import { go, useAddress } from "./model/address.js";
import { STANDINGS } from "./model/standings.js";
import styles from "./queue.module.css";

/** The search, and the count of each kind of job, which also filters by it. `children` go at the right. */
export function FilterBar({
  counts,
  children,
}: {
  readonly counts: JobTotals["counts"];
  readonly children: ReactNode;
}): ReactNode {
  const { q, state, only } = useAddress();
  const box = useRef<HTMLInputElement>(null);
  useHotkeys([["/", () => box.current?.select()]]);
  const search = (text: string): void => go({ q: text }, { replace: true });
  return (
    <div className={styles.filters}>
      <TextInput
        ref={box}
        w={270}
        aria-label="Search jobs"
        aria-keyshortcuts="/"
        placeholder="Search job, scan, source, station"
        spellCheck={false}
        leftSection={<Search size={14} aria-hidden />}
        rightSection={q && <CloseButton size="sm" aria-label="Clear the search" onClick={() => search("")} />}
        value={q}
        onChange={({ currentTarget }) => search(currentTarget.value)}
        onKeyDown={({ key }) => key === "Escape" && search("")}
      />
      {STANDINGS.map(({ standing, word, tone, Icon }) => (
        <button
          key={standing}
          type="button"
          className={styles.chip}
          data-tone={counts[standing] > 0 ? tone : "grey"}
          aria-pressed={state.includes(standing)}
          onClick={() => go({ state: [...withMembers(state, [standing], !state.includes(standing))] })}
        >
          <Icon size={14} aria-hidden />
          {word} <b className="figures">{formatWhole(counts[standing])}</b>
        </button>
      ))}
      {only && (
        <button type="button" className={styles.chip} aria-pressed onClick={() => go({ only: undefined })}>
          Only {only} <X size={14} aria-hidden />
        </button>
      )}
      <div className={styles.tools}>{children}</div>
    </div>
  );
}
