import type { Finding } from "@difx/jobs/core";
import { Anchor, Button, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { Note } from "../../ui/tones.js";
import { baseName, sentence } from "./describe.js";
import type { Editing } from "./editing.js";

const TONES = { error: "red", warning: "orange", info: "blue" } as const;
const ORDER = Object.keys(TONES);
const [FIRST_SHOWN, MOST_SHOWN] = [8, 500];

/** The step at which each kind of fault is mended. */
const STEPS: readonly (readonly [codes: RegExp, path: string, name: string])[] = [
  [/DATA_SOURCE|DEFAULT_NOT_FOUND|NO_RECORDINGS|NOT_LISTABLE/, "/experiment/stations", "Go to the stations"],
  [/^(NO_EOP|EOP_NOT_COVERED)$/, "/experiment/eop", "Go to Earth orientation"],
  [/^(BAD_NAME|EXISTS|OTHER_SCHEDULE|SOURCE_IN_THE_WAY)$/, "/experiment", "Go to the names"],
];

function linkOf(
  { code, file, line }: Finding,
  { draft, view }: Editing,
): readonly [string, string] | undefined {
  const place = `${baseName(file ?? "")}, line ${line}`;
  if (line && file === view.paths.v2d) return [`/experiment/v2d?line=${line}`, place];
  if (line && file === draft.schedule.file) return [`/experiment/text?line=${line}`, place];
  const step = STEPS.find(([codes]) => codes.test(code));
  return step && [step[1], step[2]];
}

/** Errors first. With `editing`, each leads to where it can be mended. */
export function Findings({
  findings,
  editing,
}: {
  readonly findings: readonly Finding[];
  readonly editing?: Editing;
}): ReactNode {
  const [most, setMost] = useState(FIRST_SHOWN);
  if (findings.length === 0) return null;
  const sorted = findings.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  const shown = sorted.slice(0, most).map((finding, key) => ({ ...finding, key }));
  return (
    <Stack gap={6} fz="xs">
      {shown.map((finding) => {
        const { key, severity, message, file, line } = finding;
        const link = editing && linkOf(finding, editing);
        return (
          <Note key={key} tone={TONES[severity]}>
            {/^[a-z]+ /.test(message) ? sentence(message) : message}
            {link ? (
              <Anchor component={Link} href={link[0]} inherit c="inherit" underline="always" ml={8}>
                {link[1]}
              </Anchor>
            ) : (
              file && ` (${file}${line ? `, line ${line}` : ""})`
            )}
          </Note>
        );
      })}
      {sorted.length > most && (
        <Button variant="default" style={{ alignSelf: "start" }} onClick={() => setMost(most + MOST_SHOWN)}>
          Show more ({(sorted.length - most).toLocaleString("en")} left)
        </Button>
      )}
    </Stack>
  );
}
