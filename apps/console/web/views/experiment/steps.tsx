import { gapsOf } from "@difx/jobs/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { formatCount } from "../../ui/format.js";
import { Light, type Tone } from "../../ui/tones.js";
import { baseName, EOP_NAMES, isError } from "./describe.js";
import type { Editing } from "./editing.js";
import styles from "./experiment.module.css";

interface Step {
  readonly path: string;
  readonly name: string;
  /** How things stand there, with a tone if they need a look. */
  readonly summary: (editing: Editing) => readonly [text: string, tone?: Tone | false];
}

function summariseStations({ draft, view, findings }: Editing): ReturnType<Step["summary"]> {
  const used = draft.stations.filter((_, index) => view.stations[index]?.scans);
  const lacking = used.filter(({ streams }) => streams.some(({ source }) => !source)).length;
  if (lacking > 0 && draft.v2dText === undefined) return [`${lacking} without data`, "red"];
  return [
    `${used.length} of ${draft.stations.length} used`,
    findings.some(({ code }) => code === "BAD_DATA_SOURCE") && "red",
  ];
}

const STEPS: readonly Step[] = [
  {
    path: "",
    name: "Schedule and names",
    summary: ({ draft, findings }) => [draft.name, findings.some(({ code }) => code === "BAD_NAME") && "red"],
  },
  { path: "stations", name: "Stations", summary: summariseStations },
  {
    path: "timeline",
    name: "Timeline",
    summary: ({ draft }) => [
      gapsOf(draft).length > 0 ? formatCount(gapsOf(draft).length, "marked gap") : "No marks",
    ],
  },
  {
    path: "scans",
    name: "Sources and scans",
    summary: ({ view }) => [
      `${view.scans.filter(({ used }) => used).length.toLocaleString("en")} of ${formatCount(view.scans.length, "scan")}`,
      !view.span && "orange",
    ],
  },
  {
    path: "tuning",
    name: "Template and tuning",
    summary: ({ draft }) => [
      draft.template
        ? baseName(draft.template.file)
        : `${formatCount(Object.values(draft.tuning).filter(({ apply }) => apply).length, "value")} set`,
    ],
  },
  {
    path: "eop",
    name: "Earth orientation",
    summary: ({ view, findings }) => [
      view.eop ? EOP_NAMES[view.eop.origin] : "None",
      findings.some(({ code }) => code === "NO_EOP") && "red",
    ],
  },
  {
    path: "text",
    name: "Schedule text",
    summary: ({ draft, session, findings }) =>
      session.scheduleText === undefined
        ? [
            baseName(draft.schedule.file),
            findings.some((each) => isError(each) && each.file === draft.schedule.file) && "red",
          ]
        : ["Edits not parsed", "orange"],
  },
  {
    path: "v2d",
    name: ".v2d text",
    summary: ({ draft, view, findings }) => [
      draft.v2dText === undefined ? "Generated" : "Edited by hand",
      findings.some((each) => isError(each) && each.file === view.paths.v2d) && "red",
    ],
  },
  {
    path: "apply",
    name: "Review and apply",
    summary: ({ findings }) => {
      const errors = findings.filter(isError).length;
      return errors > 0 ? [formatCount(errors, "error"), "red"] : ["Nothing is written yet"];
    },
  },
];

export function isStep(path: string): boolean {
  return STEPS.some((step) => step.path === path);
}

/** The steps can be taken in any order, and all but the first and the last can be left out. */
export function StepLinks({
  current,
  editing,
}: {
  readonly current: string;
  readonly editing: Editing | undefined;
}): ReactNode {
  return (
    <nav className={styles.steps} aria-label="Steps">
      {STEPS.map(({ path, name, summary }) => {
        const [text, tone] = editing ? summary(editing) : [];
        if (!editing && path !== "" && path !== current) return <span key={path}>{name}</span>;
        return (
          <Link
            key={path}
            href={path ? `/experiment/${path}` : "/experiment"}
            aria-current={path === current ? "step" : undefined}
          >
            {name}
            {text && (
              <small>
                {tone && <Light tone={tone} label="Needs a look" />} {text}
              </small>
            )}
          </Link>
        );
      })}
    </nav>
  );
}
