import type { Settings } from "@difx/settings/core";
import { messageOf } from "@difx/text";
import { ActionIcon, Button, Tooltip } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { PanelRight, Undo2 } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Link, useLocation, useSearchParams } from "wouter";
import { useIsOperator } from "../../live/api.js";
import { useSettings, useSettingsAnswer } from "../../live/settings.js";
import { Page } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Answered, Empty, Loading } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import { ApplyStep } from "./apply/apply-step.js";
import { ApplyingCard, OutcomeCard } from "./apply/outcome.js";
import { type Editing, useEditing } from "./editing.js";
import { EopStep } from "./eop-step.js";
import { mayDiscard } from "./existing-card.js";
import styles from "./experiment.module.css";
import { ScansStep } from "./scans/scans-step.js";
import { ScheduleStep } from "./schedule-step.js";
import { currentSession, reset, type Session, undo, useSession } from "./session.js";
import { openExperiment } from "./starting.js";
import { StationsStep } from "./stations/stations-step.js";
import { isStep, StepLinks } from "./steps.js";
import { ScheduleTextStep, V2dCard, V2dStep } from "./text-steps.js";
import { TimelineStep } from "./timeline/timeline-step.js";
import { TuningStep } from "./tuning-step.js";

const toStart = (
  <Button component={Link} href="/experiment" variant="default">
    Go to the first step
  </Button>
);

/** Opens the experiment that the address names. Gives what to show until it is open. */
function useOpening(settings: Settings): ReactNode {
  const directory = useSearchParams()[0].get("directory");
  const [, navigate] = useLocation();
  const [ended, setEnded] = useState<{ directory: string; fault?: string }>();
  const open = useEffectEvent(async (wanted: string) => {
    const { opened, applying } = currentSession();
    if (opened?.directory === wanted) return setEnded({ directory: wanted });
    if (applying || !(await mayDiscard())) return navigate("/experiment", { replace: true });
    const fault = await openExperiment(wanted, settings).then(() => undefined, messageOf);
    setEnded({ directory: wanted, fault });
  });
  useEffect(() => {
    setEnded(undefined);
    if (directory) void open(directory);
  }, [directory]);
  if (!directory) return undefined;
  if (ended?.directory !== directory) return <Loading what={`Reading ${directory}`} />;
  return (
    ended.fault && (
      <Empty title="The experiment cannot be opened" action={toStart}>
        {ended.fault}
      </Empty>
    )
  );
}

interface StepProps {
  readonly step: string;
  readonly part: string | undefined;
  readonly session: Session;
  readonly editing: Editing | undefined;
  readonly settings: Settings;
}

function Step({ step, part, session, editing, settings }: StepProps): ReactNode {
  const { applying, outcome } = session;
  if (applying)
    return (
      <div className={styles.form}>
        <ApplyingCard applying={applying} />
      </div>
    );
  if (!isStep(step)) return <Empty title="There is no such step" action={toStart} />;
  if (step === "") return <ScheduleStep session={session} editing={editing} settings={settings} />;
  if (!editing && outcome && step === "apply")
    return (
      <div className={styles.form}>
        <OutcomeCard outcome={outcome} />
      </div>
    );
  if (!editing)
    return (
      <Empty title="No schedule is loaded" action={toStart}>
        Every step starts from one.
      </Empty>
    );
  switch (step) {
    case "stations":
      return <StationsStep editing={editing} code={part} />;
    case "timeline":
      return <TimelineStep editing={editing} />;
    case "scans":
      return <ScansStep editing={editing} />;
    case "tuning":
      return <TuningStep editing={editing} settings={settings} />;
    case "eop":
      return <EopStep editing={editing} />;
    case "text":
      return <ScheduleTextStep editing={editing} settings={settings} />;
    case "v2d":
      return <V2dStep editing={editing} />;
    default:
      return <ApplyStep editing={editing} />;
  }
}

function ExperimentEditor({ settings }: { readonly settings: Settings }): ReactNode {
  const [path, navigate] = useLocation();
  const [, , step = "", part] = path.split("/");
  const session = useSession();
  const editing = useEditing(session);
  const opening = useOpening(settings);
  const isWide = useMediaQuery("(min-width: 1600px)", false, { getInitialValueInEffect: false });
  const [isPinned, setPinned] = useRemembered<boolean | null>("experiment.v2dBeside", null);
  const isBeside = isPinned ?? isWide;
  const { opened, applying, earlier, draft } = session;
  const discard = async (): Promise<void> => {
    if (!(await mayDiscard())) return;
    navigate("/experiment");
    reset();
  };
  const actions = (
    <>
      {draft && !applying && (
        <>
          <Tooltip label="Undo">
            <ActionIcon aria-label="Undo" disabled={earlier.length === 0} onClick={undo}>
              <Undo2 size={16} />
            </ActionIcon>
          </Tooltip>
          <Tooltip label="The .v2d beside each step">
            <ActionIcon
              aria-label="The .v2d beside each step"
              aria-pressed={isBeside}
              onClick={() => setPinned(!isBeside)}
            >
              <PanelRight size={16} />
            </ActionIcon>
          </Tooltip>
        </>
      )}
      {(draft || opened) && !applying && (
        <Button variant="default" onClick={() => void discard()}>
          Discard
        </Button>
      )}
      {draft && !applying && step !== "apply" && (
        <Button component={Link} href="/experiment/apply">
          Review
        </Button>
      )}
    </>
  );
  const isText = step === "v2d" || step === "text";
  return (
    <Page title={opened ? `Experiment ${opened.name}` : "New experiment"} actions={actions} fills>
      <div className={styles.frame}>
        <StepLinks current={step} editing={editing} />
        <div className={styles.step}>
          {draft?.v2dText !== undefined && !["v2d", "apply"].includes(step) && (
            <Note tone="yellow">
              The .v2d has been edited by hand. A change here generates it again; Undo brings your text back.
            </Note>
          )}
          <div key={step}>{opening || <Step {...{ step, part, session, editing, settings }} />}</div>
        </div>
        {editing && isBeside && !isText && !applying && (
          <div className={styles.beside}>
            <V2dCard editing={editing} />
          </div>
        )}
      </div>
    </Page>
  );
}

export default function ExperimentView(): ReactNode {
  const [isOperator, answer, settings] = [useIsOperator(), useSettingsAnswer(), useSettings()];
  if (isOperator && settings) return <ExperimentEditor settings={settings} />;
  return (
    <Page title="New experiment" fills>
      {isOperator === false ? (
        <Empty title="This token only reads">Sign in with the operator's token to make an experiment.</Empty>
      ) : (
        <Answered query={answer} what="the settings">
          {() => <Loading what="Loading" />}
        </Answered>
      )}
    </Page>
  );
}
