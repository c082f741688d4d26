import type { ListedJob } from "@difx/jobs/core";
import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import { useProducts } from "./use-watch.js";

const KEYS = ["phaseCentre", "pulsarBin"] as const;
const MOST_SOURCES = 2;

type Key = (typeof KEYS)[number];

interface Part {
  readonly address: URLSearchParams;
  /** Which of the job's files are read, where they are not its first. */
  readonly part: Partial<Record<Key, number>>;
  /** The end of a link that keeps the part. */
  queryWith(more?: Iterable<string[]>): string;
  /** Changes the rest of the address. */
  go(more: Iterable<string[]>, options?: { readonly replace: boolean }): void;
}

/** The phase centre and pulsar bin are in the address, and hold for all of a job's tabs. */
export function usePart(): Part {
  const [address, setAddress] = useSearchParams();
  const chosen = KEYS.map((key) => [key, Number(address.get(key))] as const).filter(([, index]) => index > 0);
  const kept = (more: Iterable<string[]>): URLSearchParams =>
    new URLSearchParams([...more, ...chosen.map((pair) => pair.map(String))]);
  return {
    address,
    part: Object.fromEntries(chosen),
    queryWith: (more = []) => String(kept(more)).replace(/^(?=.)/, "?"),
    go: (more, options) => setAddress(kept(more), options),
  };
}

/** Nothing for the usual job, which has one of each. */
export function PartChooser({ job }: { readonly job: ListedJob }): ReactNode {
  const { phaseCentres = [], pulsarBins = 1 } = useProducts(job).data ?? {};
  const [address, setAddress] = useSearchParams();
  const select = (key: Key, label: string, details: readonly string[]): ReactNode =>
    details.length > 1 && (
      <NativeSelect
        aria-label={label}
        data={details.map((detail, index) => ({ value: String(index), label: `${label} ${index}${detail}` }))}
        value={address.get(key) ?? "0"}
        onChange={({ target }) => {
          const next = new URLSearchParams(address);
          next.set(key, target.value);
          setAddress(next);
        }}
      />
    );
  const named = (sources: readonly string[]): string =>
    sources.length > 0 && sources.length <= MOST_SOURCES ? `: ${sources.join(", ")}` : "";
  return (
    <>
      {select("phaseCentre", "Phase centre", phaseCentres.map(named))}
      {select("pulsarBin", "Pulsar bin", Array(pulsarBins).fill(""))}
    </>
  );
}
