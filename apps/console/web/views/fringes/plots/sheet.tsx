import type { FringePeriod } from "@difx/scheduler/core";
import type { NamedProduct, SpectrumView } from "@difx/visibilities";
import { Text, Title } from "@mantine/core";
import { useIntersection } from "@mantine/hooks";
import { type CSSProperties, type ReactNode, useMemo } from "react";
import { Plot } from "../../../ui/plot.js";
import { Empty } from "../../../ui/states.js";
import styles from "../fringes.module.css";
import { formatSnr, nameOf, signed } from "../words.js";
import {
  isSpectrum,
  type Kind,
  type Limits,
  limitsOf,
  oneSpectrum,
  type Part,
  type Series,
  type Spectra,
  sideBySide,
} from "./series.js";
import { KINDS, type Shown } from "./shown.js";

const HEIGHT = 184;
const LAG_AXIS = "Delay (ns)";
const UNITS: Partial<Record<Kind, string>> = { phase: " (°)", delay: " (ns)" };
const PARTS = {
  latest: { label: "Period", colour: "orange" },
  mean: { label: "Mean", colour: "blue" },
} as const;

export function partsOf({ periods, mean }: Shown): Part[] {
  return [...(periods === "none" ? [] : (["latest"] as const)), ...(mean ? (["mean"] as const) : [])];
}

export function spectraOf({ products }: FringePeriod, { number }: NamedProduct): Spectra | undefined {
  return products.find(({ product }) => product === number);
}

interface RowProps {
  readonly name: string;
  readonly detail: ReactNode;
  readonly shown: Shown;
  readonly limits: Limits;
  readonly plotOf: (kind: Kind) => readonly [axis: string, data: Series];
}

/** A row that is out of sight keeps its height, and is not drawn. */
function Row({ name, detail, shown, limits, plotOf }: RowProps): ReactNode {
  const { ref, entry } = useIntersection<HTMLElement>();
  const plot = (kind: Kind): ReactNode => {
    const [axis, data] = plotOf(kind);
    const dots = kind === "phase" || (!isSpectrum(kind) && (axis === "Product" || data[0].length === 1));
    return (
      <Plot
        key={kind}
        label={`${name}: ${KINDS[kind]} by ${axis}`}
        data={data}
        series={partsOf(shown).map((part) => ({
          ...PARTS[part],
          dots,
          dashed: part === "latest" && shown.mean && !isSpectrum(kind),
        }))}
        x={{ label: axis, whole: axis !== LAG_AXIS }}
        y={{ label: KINDS[kind] + (UNITS[kind] ?? ""), ...limits[kind] }}
        height={HEIGHT}
        legend={false}
      />
    );
  };
  return (
    <section ref={ref} className={styles.row} aria-label={name}>
      <div className={styles.rowHead}>
        <Title order={3} size="sm">
          {name}
        </Title>
        {detail}
      </div>
      <div
        className={styles.plots}
        style={{ "--kinds": shown.kinds.length, minHeight: HEIGHT } as CSSProperties}
      >
        {entry?.isIntersecting && shown.kinds.map(plot)}
      </div>
    </section>
  );
}

function Figures({
  spectra,
  parts,
}: {
  readonly spectra: Spectra | undefined;
  readonly parts: readonly Part[];
}): ReactNode {
  if (!spectra) return <Text size="xs">No data in this period</Text>;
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

interface SheetProps {
  readonly products: readonly NamedProduct[];
  readonly periods: readonly FringePeriod[];
  /** The period that is shown, or the last that is. */
  readonly period: FringePeriod;
  readonly shown: Shown;
}

/** A row of plots for each product, below one that has them all side by side. */
export function Sheet({ products, periods, period, shown }: SheetProps): ReactNode {
  const parts = useMemo(() => partsOf(shown), [shown]);
  const limits = useMemo(() => limitsOf(periods, parts), [periods, parts]);
  if (parts.length === 0 || shown.kinds.length === 0) {
    return (
      <Empty title="Nothing is shown">Choose periods or their mean, and at least one kind of plot.</Empty>
    );
  }
  const soFar = periods.filter(({ number }) => number <= period.number);
  const across = products.map((product, index) => ({ x: index + 1, spectra: spectraOf(period, product) }));
  const plotOf = (product: NamedProduct, kind: Kind): ReturnType<RowProps["plotOf"]> => {
    if (isSpectrum(kind) && shown.periods !== "all") {
      return [
        kind === "lag" ? LAG_AXIS : "Channel",
        oneSpectrum(spectraOf(period, product), kind, parts, product.channels),
      ];
    }
    return [
      "Period",
      sideBySide(
        soFar.map((each) => ({ x: each.number, spectra: spectraOf(each, product) })),
        kind,
        parts,
      ),
    ];
  };
  const order = (
    <Text size="xs" c="dimmed">
      The products side by side, in the order of the rows below
    </Text>
  );
  return (
    <>
      {shown.across && (
        <Row
          name="Channel summary"
          detail={order}
          {...{ shown, limits }}
          plotOf={(kind) => ["Product", sideBySide(across, kind, parts)]}
        />
      )}
      {products.map((product) => (
        <Row
          key={product.number}
          name={nameOf(product)}
          detail={<Figures spectra={spectraOf(period, product)} parts={parts} />}
          {...{ shown, limits }}
          plotOf={(kind) => plotOf(product, kind)}
        />
      ))}
    </>
  );
}
