/** What a S.M.A.R.T. id measures. */
export interface SmartAttribute {
  readonly id: number;
  readonly name: string;
  /** Absent where neither is better, or it depends on the maker. */
  readonly better?: "low" | "high" | undefined;
  /** What a bad value means for the drive. */
  readonly meaning?: string | undefined;
}

const ATTRIBUTES: readonly (readonly [number, string, ("low" | "high")?, string?])[] = [
  [
    1,
    "Read errors",
    "low",
    "the drive has had trouble reading, though some makers pack other counts in here",
  ],
  [2, "Throughput", "high"],
  [3, "Spin-up time (ms)", "low"],
  [4, "Starts and stops"],
  [5, "Reallocated sectors", "low", "the surface has failed in places, and spare sectors are being used up"],
  [6, "Read channel margin"],
  [7, "Seek errors"],
  [8, "Seek performance", "high"],
  [9, "Hours on"],
  [10, "Spin retries", "low", "the motor has failed to reach speed at the first try"],
  [11, "Calibration retries", "low"],
  [12, "Power cycles"],
  [13, "Soft read errors", "low"],
  [187, "Reported uncorrectable errors", "low"],
  [189, "High-fly writes", "low"],
  [190, "Airflow temperature"],
  [192, "Power-off retracts", "low"],
  [193, "Load cycles", "low"],
  [194, "Temperature (°C)", "low", "heat shortens a drive's life"],
  [195, "ECC recoveries"],
  [196, "Reallocation events", "low", "the drive has had to move data off failing sectors"],
  [197, "Pending sectors", "low", "some sectors could not be read, and their data may be lost"],
  [198, "Uncorrectable sectors", "low", "the data in some sectors are lost"],
  [199, "DMA CRC errors", "low", "transfers were corrupted, most often by a cable or a connector"],
  [200, "Multi-zone errors", "low"],
  [201, "Off-track errors", "low", "the heads have strayed from the track"],
  [202, "Address mark errors", "low"],
  [209, "Offline seek performance"],
  [212, "Shocks during writing", "low"],
];

const BY_ID = new Map(
  ATTRIBUTES.map(([id, name, better, meaning]): [number, SmartAttribute] => [
    id,
    { id, name, ...(better && { better }), ...(meaning && { meaning }) },
  ]),
);

/** The attribute with this id. An unknown one is named by its number. */
export function smartAttribute(id: number): SmartAttribute {
  return BY_ID.get(id) ?? { id, name: `Attribute ${id}` };
}
