import { KeyValueDocument } from "@difx/job-files";
import { DifxError, type ReadOptions, type TextInput } from "@difx/text";

/**
 * How many pulsar bins a job writes, from its pulsar configuration file. Bins that are scrunched are added into one.
 * @throws `DifxError` with the code `BAD_JOB`.
 */
export function countPulsarBins(configuration: TextInput, options: ReadOptions = {}): number {
  const settings = KeyValueDocument.parse(configuration, options);
  if (/^T/i.test(settings.get("SCRUNCH OUTPUT") ?? "")) return 1;
  const bins = settings.get("NUM PULSAR BINS") ?? "";
  if (/^0*[1-9]\d*$/.test(bins)) return Number(bins);
  const file = options.file ?? "the pulsar configuration";
  throw new DifxError("BAD_JOB", `${file} does not give NUM PULSAR BINS as a number over 0`);
}
