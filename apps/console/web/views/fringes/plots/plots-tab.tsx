import type { ListedJob } from "@difx/jobs/core";
import type { ProductsAnswer } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { layOutSpectra, plotSpectra } from "@difx/visibilities";
import { Button, Stack, Text } from "@mantine/core";
import { Download } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { saveAs } from "../../../ui/download.js";
import { Card } from "../../../ui/layout.js";
import { useRemembered } from "../../../ui/remembered.js";
import { Answered, Empty } from "../../../ui/states.js";
import styles from "../fringes.module.css";
import { usePart } from "../part.js";
import { useProducts, useWatch } from "../use-watch.js";
import { NoData, WatchLight, WatchProblems } from "../watch-state.js";
import { addressOf, Chooser, chosenOf, readChoice } from "./chooser.js";
import { Sheet } from "./sheet.js";
import { ShownControls, USUALLY_SHOWN } from "./shown.js";

/** Over a plot's data or the slider, the wheel steps. Elsewhere, and when there is no step to take, it scrolls. */
function Wheeled({
  onStep,
  children,
}: {
  readonly onStep: (step: number) => boolean;
  readonly children: ReactNode;
}): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const place = ref.current;
    const turn = (event: WheelEvent): void => {
      const isOver = (event.target as Element).closest(".u-over, input[type=range]");
      if (isOver && !event.ctrlKey && onStep(Math.sign(event.deltaY))) event.preventDefault();
    };
    place?.addEventListener("wheel", turn, { passive: false });
    return () => place?.removeEventListener("wheel", turn);
  }, [onStep]);
  return <div ref={ref}>{children}</div>;
}

function Plots({ job, answer }: { readonly job: ListedJob; readonly answer: ProductsAnswer }): ReactNode {
  const { address, part, go } = usePart();
  const [shown, setShown] = useRemembered("fringes.plots", USUALLY_SHOWN);
  const choice = readChoice(address);
  const products = chosenOf(answer, choice);
  const product = products.map(({ number }) => String(number));
  const watch = useWatch(
    job,
    product.length > 0 ? { spectra: true, product, ...part } : undefined,
    answer.keptPeriods,
  );
  const { periods } = watch;

  // With no period held, the plots follow the latest.
  const [held, setHeld] = useState<number>();
  const [first, last] = [periods[0]?.number ?? 0, periods.at(-1)?.number ?? 0];
  const within = (number: number): number => Math.max(first, Math.min(last, number));
  const period = periods[within(held ?? last) - first];
  const goTo = (number: number): boolean => {
    setHeld(number >= last ? undefined : within(number));
    return within(number) !== period?.number;
  };
  const options = { ...shown, period: period?.number };
  const save = (): void => {
    const title = `${job.name}, period ${period?.number}, ${formatUtc(period?.at ?? 0)} UTC`;
    saveAs(`${job.name}.svg`, plotSpectra(products, periods, { ...options, title }), "image/svg+xml");
  };
  return (
    <>
      <Stack gap="xs">
        <Chooser
          actions={products.length > 0 && <WatchLight job={job} watch={watch} />}
          job={answer}
          applied={choice}
          onApply={(next) => go(addressOf(next))}
        />
      </Stack>
      {period && <WatchProblems watch={watch} />}
      <Card title="Spectra" beside={<ShownControls shown={shown} onChange={setShown} />} flush>
        {products.length === 0 && (
          <Empty title="No product is chosen">Choose other telescopes or frequencies.</Empty>
        )}
        {products.length > 0 && !period && <NoData job={job} watch={watch} />}
        {period && (
          <Wheeled onStep={(step) => goTo(period.number + step)}>
            <div className={styles.stepper}>
              <input
                type="range"
                aria-label="Period"
                title="The arrow keys step through the periods, as does the wheel over a plot"
                min={first}
                max={last}
                value={period.number}
                onChange={(event) => goTo(event.currentTarget.valueAsNumber)}
              />
              <Text size="sm" fw={600} className="figures">
                Period {period.number} of {last}
              </Text>
              <Text size="sm" c="dimmed" className="figures">
                {formatUtc(period.at)} UTC · {period.scan.name || `Scan ${period.scan.index + 1}`}{" "}
                {period.scan.source}
                {first > 1 && ` · the last ${periods.length} are kept`}
              </Text>
              {period.number < last && (
                <Button variant="default" size="compact-xs" onClick={() => goTo(last)}>
                  Back to the latest
                </Button>
              )}
              <Button
                variant="default"
                size="compact-xs"
                ml="auto"
                leftSection={<Download size={13} />}
                onClick={save}
              >
                Save as SVG
              </Button>
            </div>
            <Sheet rows={layOutSpectra(products, periods, options)} />
          </Wheeled>
        )}
      </Card>
    </>
  );
}

export function PlotsTab({ job }: { readonly job: ListedJob }): ReactNode {
  return (
    <Answered query={useProducts(job)} what="the job’s products">
      {(answer) => <Plots job={job} answer={answer} />}
    </Answered>
  );
}
