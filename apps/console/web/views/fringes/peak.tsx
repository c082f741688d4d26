import type { ListedJob } from "@difx/jobs/core";
import type { BestFringe } from "@difx/jobs/fringes/core";
import type { PeakCurves } from "@difx/scheduler/core";
import type { Curve } from "@difx/visibilities";
import { Button, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { Card } from "../../ui/layout.js";
import { Plot } from "../../ui/plot.js";
import styles from "./fringes.module.css";
import { usePart } from "./part.js";

function CurvePlot({
  curve,
  axis,
  name,
  most,
}: {
  readonly curve: Curve;
  readonly axis: string;
  readonly name: string;
  readonly most: number;
}): ReactNode {
  const data = useMemo((): [number[], number[]] => {
    const { from, to, values } = curve;
    return [
      values.map((_, point) => from + (point * (to - from)) / Math.max(1, values.length - 1)),
      [...values],
    ];
  }, [curve]);
  return (
    <Plot
      label={`${name}: S/N against ${axis}`}
      data={data}
      series={[{ label: "S/N" }]}
      x={{ label: axis }}
      y={{ label: "S/N", min: 0, max: most }}
      height={230}
    />
  );
}

/** The search of one baseline, cut through its peak. */
export function Peak({
  job,
  fringe,
  curves,
}: {
  readonly job: ListedJob;
  readonly fringe: BestFringe;
  readonly curves: PeakCurves | undefined;
}): ReactNode {
  const { stations, detected, windowNs, windowPsPerS, snr } = fringe;
  const name = stations.join("-");
  const most = 10 * Math.ceil((1.1 * snr) / 10);
  const query = usePart().queryWith(Object.entries({ first: stations[0], second: stations[1] }));
  const plots = (
    <Button variant="default" component={Link} href={`/fringes/${job.id}/plots${query}`}>
      Plot its spectra
    </Button>
  );
  return (
    <Card title={`Search of ${name}`} actions={plots}>
      {curves && (
        <div className={styles.curves}>
          <CurvePlot curve={curves.delay} axis="Delay (ns)" name={name} most={most} />
          <CurvePlot curve={curves.rate} axis="Rate (ps/s)" name={name} most={most} />
        </div>
      )}
      <Text size="xs" c="dimmed">
        {detected
          ? `A positive delay means that ${stations[1]} is late.`
          : "The highest peak is no more than noise."}{" "}
        The search reaches ±{Math.round(windowNs)} ns and ±{Number(windowPsPerS.toPrecision(3))} ps/s.
      </Text>
    </Card>
  );
}
