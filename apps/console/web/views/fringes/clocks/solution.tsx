import type { ClockSkip } from "@difx/jobs/fringes/core";
import type { ClockSearchAnswer } from "@difx/scheduler/core";
import { Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "../../../ui/format.js";
import { Card } from "../../../ui/layout.js";
import { Note, StateBadge, type Tone } from "../../../ui/tones.js";
import styles from "../fringes.module.css";
import { measured } from "../words.js";

const LEFT_ALONE: Readonly<Record<ClockSkip, readonly [Tone, string]>> = {
  reference: ["grey", "Reference"],
  "within-errors": ["green", "Needs no correction"],
  "no-data": ["orange", "Left alone: no data"],
  "no-fringe": ["orange", "Left alone: no fringe"],
  "not-connected": ["orange", "Left alone: no link to the reference"],
  "already-corrected": ["yellow", "Corrected since this run"],
  "different-clocks": ["orange", "Left alone: clocks differ by job"],
  "not-in-v2d": ["grey", "Left alone: not in the .v2d"],
};
/** Fringes that agree worse than this many times their errors deserve a remark. */
const WIDE_SCATTER = 3;

export function Solution({ answer: { search, plan } }: { readonly answer: ClockSearchAnswer }): ReactNode {
  const { reference, clocks, unsolved, rejected, scatter, jobs } = search;
  const reasons = new Map((plan?.unchanged ?? unsolved).map(({ station, reason }) => [station, reason]));
  const outcome = (station: string): ReactNode => {
    const reason = station === reference && !reasons.has(station) ? "reference" : reasons.get(station);
    const [tone, words] = reason
      ? LEFT_ALONE[reason]
      : (["blue", plan ? "To be corrected" : "Measured"] as const);
    return <StateBadge tone={tone}>{words}</StateBadge>;
  };
  const row = (station: string, figures: readonly ReactNode[]): ReactNode => (
    <Table.Tr key={station}>
      <Table.Th scope="row">{station}</Table.Th>
      <Table.Td ta="right">{figures[0]}</Table.Td>
      <Table.Td ta="right">{figures[1]}</Table.Td>
      <Table.Td ta="right">{figures[2]}</Table.Td>
      <Table.Td>{outcome(station)}</Table.Td>
    </Table.Tr>
  );
  const used = jobs.filter(({ integrations }) => integrations > 0).length;
  return (
    <Card title="Station clocks" beside={`from ${formatCount(used, "job")}, against ${reference}`}>
      <Stack gap="xs">
        <Table aria-label="Station clocks" className={`${styles.clocks} figures`} verticalSpacing={5}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Station</Table.Th>
              <Table.Th ta="right">Correction (µs)</Table.Th>
              <Table.Th ta="right">Rate (ps/s)</Table.Th>
              <Table.Th ta="right">Fringes</Table.Th>
              <Table.Th>Outcome</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {clocks.map(({ station, delayNs, delayErrorNs, ratePsPerS, rateErrorPsPerS, fringes }) =>
              station === reference
                ? row(station, ["", "", fringes])
                : row(station, [
                    measured(-delayNs / 1000, delayErrorNs / 1000),
                    measured(-ratePsPerS, rateErrorPsPerS),
                    fringes,
                  ]),
            )}
            {unsolved.map(({ station }) => row(station, []))}
          </Table.Tbody>
        </Table>
        <Text size="xs" c="dimmed">
          A correction is the opposite of the residual that was measured. Errors are one standard deviation.
        </Text>
        {rejected.length > 0 && (
          <Note tone="orange">
            {formatCount(rejected.length, "fringe was", "fringes were")} left out for disagreeing with the
            rest, on {[...new Set(rejected.map(({ stations }) => stations.join("-")))].join(", ")}.
          </Note>
        )}
        {scatter > WIDE_SCATTER && (
          <Note tone="orange">
            The fringes agree {scatter.toFixed(0)} times worse than noise explains. The errors allow for it.
          </Note>
        )}
      </Stack>
    </Card>
  );
}
