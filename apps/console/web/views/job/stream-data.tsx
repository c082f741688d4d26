import type { AllocationNode, PlannedStream } from "@difx/jobs/core";
import { moduleKey } from "@difx/mark5";
import { Group } from "@mantine/core";
import { Disc3 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../ui/format.js";
import { StateBadge } from "../../ui/tones.js";
import styles from "./job.module.css";
import { sentence } from "./words.js";

const UNITS: Readonly<Record<string, AllocationNode["kind"]>> = { MODULE: "mark5", MARK6: "mark6" };

/** The nodes that could read a stream: only recorders for a module, and each with what it holds. */
export function nodeOptions(
  { source }: PlannedStream,
  nodes: readonly AllocationNode[],
  chosen: string,
): { value: string; label: string }[] {
  const unit = UNITS[source];
  const options = nodes
    .filter(({ name, kind, ignored }) => name === chosen || (!ignored && (!unit || kind === unit)))
    .map(({ name, modules = [] }) => ({
      value: name,
      label: unit ? `${name} (${modules.join(", ") || "no module"})` : name,
    }));
  return options.some(({ value }) => value === chosen)
    ? options
    : [{ value: chosen, label: chosen || "None" }, ...options];
}

function Files({ files }: Pick<PlannedStream, "files">): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const first = <span className="mono">{files[0]}</span>;
  if (files.length < 2) return first;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {first} <span className={styles.why}>and {formatCount(files.length - 1, "other")}</span>
      </summary>
      {isOpen && <div className={`${styles.files} mono`}>{files.slice(1).join("\n")}</div>}
    </details>
  );
}

/** What a stream reads. `unit` is the node that is to read it. */
export function StreamData({
  stream,
  unit,
}: {
  readonly stream: PlannedStream;
  readonly unit: AllocationNode | undefined;
}): ReactNode {
  const { source, files, port, missing } = stream;
  if (source === "NETWORK") return `Received on port ${port ?? "unknown"}`;
  const modules = [...new Set(source === "MODULE" ? files : stream.modules)];
  const isHeld = (module: string): boolean =>
    unit?.modules?.some((each) => moduleKey(each) === moduleKey(module)) ?? false;
  return (
    <>
      {modules.length > 0 && (
        <Group gap={4}>
          {modules.map((module) =>
            isHeld(module) ? (
              <StateBadge key={module} tone="blue" icon={Disc3}>
                {module} is in {unit?.name}
              </StateBadge>
            ) : (
              <StateBadge key={module} tone="red">
                {module} is not in {unit?.name ?? "any chosen unit"}
              </StateBadge>
            ),
          )}
        </Group>
      )}
      {source !== "MODULE" && <Files files={files} />}
      {missing && (
        <div>
          <StateBadge tone="red">Missing</StateBadge> {sentence(missing.replace(`${files[0]} `, "it "))}
        </div>
      )}
    </>
  );
}
