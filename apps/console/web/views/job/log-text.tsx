import { Decoration, EditorView, highlightActiveLine } from "@codemirror/view";
import { logLineLevel } from "@difx/jobs/core";
import { ActionIcon, Group, Text } from "@mantine/core";
import { ChevronDown, ChevronUp } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Editor } from "../../ui/editor.js";
import { formatCount } from "../../ui/format.js";
import styles from "./job.module.css";

const MARKS = {
  error: Decoration.line({ attributes: { "data-tone": "red", "data-level": "error" } }),
  warning: Decoration.line({ attributes: { "data-tone": "yellow", "data-level": "warning" } }),
};

/** What is shown is a part of the file, so its lines have no numbers. */
const LOG = [
  EditorView.lineWrapping,
  highlightActiveLine(),
  EditorView.decorations.of(({ state: { doc }, viewport }) => {
    const marks = [];
    for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
      const { from, text } = doc.line(number);
      const level = logLineLevel(text);
      if (level) marks.push(MARKS[level].range(from));
    }
    return Decoration.set(marks);
  }),
  EditorView.theme({
    ".cm-gutters": { display: "none !important" },
    ".cm-line": {
      padding: "0 9px 0 calc(9px + 4ch)",
      textIndent: "-4ch",
      borderLeft: "3px solid transparent",
    },
    ".cm-line.cm-activeLine": { backgroundColor: "var(--selected)", borderLeftColor: "var(--blue)" },
    ".cm-line[data-tone]": { backgroundColor: "var(--tone-soft)", color: "var(--tone)" },
    ".cm-line[data-tone].cm-activeLine": { borderLeftColor: "var(--tone)", fontWeight: "600" },
  }),
];

interface Props {
  readonly label: string;
  readonly text: string;
  /** It opens at its first error, if it has one. Otherwise it opens at its end. */
  readonly opensAtError: boolean;
  /** It keeps to its end as it grows. */
  readonly isFollowed?: boolean;
  readonly onLeaveEnd?: () => void;
  /** At the right of its foot. */
  readonly children?: ReactNode;
}

/** Lines of a .difxlog, with errors and warnings marked. */
export function LogText({
  label,
  text: raw,
  opensAtError,
  isFollowed,
  onLeaveEnd,
  children,
}: Props): ReactNode {
  const text = raw.trimEnd();
  const { errors, count } = useMemo(() => {
    const lines = text.split(/\r\n?|\n/);
    return {
      errors: lines.flatMap((line, index) => (logLineLevel(line) === "error" ? index + 1 : [])),
      count: lines.length,
    };
  }, [text]);
  const [at, setAt] = useState(opensAtError && errors.length > 0 ? 0 : undefined);
  const [firstCount] = useState(count);
  const step = (by: number): void => {
    onLeaveEnd?.();
    setAt(((at ?? (by > 0 ? -1 : 0)) + by + errors.length) % errors.length);
  };
  const isAtError = at !== undefined && at < errors.length && !isFollowed;
  return (
    <div className={styles.stack}>
      <div
        className={styles.rest}
        onWheel={({ deltaY }) => deltaY < 0 && onLeaveEnd?.()}
        onPointerDown={onLeaveEnd}
        onKeyDownCapture={({ key, ctrlKey, metaKey }) =>
          (ctrlKey || metaKey || key.endsWith("Up")) && onLeaveEnd?.()
        }
      >
        <Editor
          label={label}
          text={text}
          language={LOG}
          line={isAtError ? errors[at] : isFollowed || count === firstCount ? count : undefined}
        />
      </div>
      <Group gap={6} className={styles.foot}>
        <Text size="xs" c="dimmed" className="figures">
          {isAtError
            ? `Error ${at + 1} of ${errors.length}`
            : `${errors.length > 0 ? formatCount(errors.length, "error") : "No error"} in these lines`}
        </Text>
        {errors.length > 0 && (
          <>
            <ActionIcon aria-label="Previous error" title="Previous error" onClick={() => step(-1)}>
              <ChevronUp size={16} />
            </ActionIcon>
            <ActionIcon aria-label="Next error" title="Next error" onClick={() => step(1)}>
              <ChevronDown size={16} />
            </ActionIcon>
          </>
        )}
        <Group gap="xs" ml="auto">
          {children}
        </Group>
      </Group>
    </div>
  );
}
