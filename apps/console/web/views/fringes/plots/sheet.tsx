import type { SpectraPlot, SpectraRow, SpectrumView } from "@difx/visibilities";
import { Text, Title } from "@mantine/core";
import { useIntersection } from "@mantine/hooks";
import type { CSSProperties, ReactNode } from "react";
import { Plot } from "../../../ui/plot.js";
import { Empty } from "../../../ui/states.js";
import styles from "../fringes.module.css";
import { formatSnr, signed } from "../words.js";
import { PANELS } from "./shown.js";

const HEIGHT = 184;
const FEW_DOTS_SIZE = 7;
const PARTS = {
  latest: { label: "Period", colour: "orange" },
  mean: { label: "Mean", colour: "blue" },
} as const;

function Figures({ row: { product, spectra, parts } }: { readonly row: SpectraRow }): ReactNode {
  if (!spectra) {
    return (
      <Text size="xs" c="dimmed">
        {product ? "No data in this period" : "The products side by side, in the order of the rows below"}
      </Text>
    );
  }
  const say = ({ delayNs, snr }: SpectrumView): string =>
    `delay ${signed(delayNs, 1)} ns, S/N ${formatSnr(snr)}`;
  return (
    <>
      {parts.map((part) => (
        <span key={part} className={styles.key} data-tone={PARTS[part].colour}>
          {PARTS[part].label}: {say(spectra[part])}
        </span>
      ))}
      <Text size="xs" c="dimmed">
        Weight {spectra.weight.toFixed(2)}
      </Text>
    </>
  );
}

/** A row that is out of sight keeps its height, and is not drawn. */
function Row({ row }: { readonly row: SpectraRow }): ReactNode {
  const { ref, entry } = useIntersection<HTMLElement>();
  const { name, parts } = row;
  const plots = entry?.isIntersecting ? row.plots() : [];
  const draw = ({ panel, x, y, dots, points }: SpectraPlot): ReactNode => (
    <Plot
      key={panel}
      label={`${name}: ${PANELS[panel]} by ${x.label}`}
      data={points}
      series={parts.map((part) => ({
        ...PARTS[part],
        dots: dots && (panel === "phase" || FEW_DOTS_SIZE),
        dashed: part === "latest" && parts.length > 1 && (panel === "delay" || panel === "snr"),
      }))}
      {...{ x, y }}
      height={HEIGHT}
      legend={false}
    />
  );
  return (
    <section ref={ref} className={styles.row} aria-label={name}>
      <div className={styles.rowHead}>
        <Title order={3} size="sm">
          {name}
        </Title>
        <Figures row={row} />
      </div>
      <div className={styles.plots} style={{ "--panels": plots.length, minHeight: HEIGHT } as CSSProperties}>
        {plots.map(draw)}
      </div>
    </section>
  );
}

export function Sheet({ rows }: { readonly rows: readonly SpectraRow[] }): ReactNode {
  if (rows.length > 0) return rows.map((row) => <Row key={row.product?.number ?? "all"} row={row} />);
  return <Empty title="Nothing is shown">Choose periods or their mean, and at least one kind of plot.</Empty>;
}
