export type { ClockMeasurement } from "./clocks/network.js";
export {
  type ClockOptions,
  type ClockSolution,
  type StationClock,
  solveClocks,
} from "./clocks/solve.js";
export { type DecodedSwin, type SwinDamage, SwinDecoder, type SwinRecord } from "./decoder.js";
export { parseSwinFileName, type SwinFileName, swinFileName } from "./file-name.js";
export type { SearchOptions } from "./fringe/baseline.js";
export { FringeSearch, type FringeSearchOptions } from "./fringe/search.js";
export { ScanMean, type SpectrumOptions, type SpectrumView, viewSpectrum } from "./fringe/spectrum.js";
export type {
  BandLabel,
  BaselineFringe,
  Curve,
  FringeCurves,
  FringePeak,
  ProductFringe,
} from "./fringe/types.js";
export {
  type ChannelsOf,
  decodeSwinHeader,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  swinRecordBytes,
} from "./header.js";
export { findLastSwinRecord, type LastSwinRecord } from "./last-record.js";
export { MonitorDecoder, type MonitorOptions } from "./monitor/decoder.js";
export {
  type AnalysisEvent,
  type AnalysisOptions,
  analyseOutput,
  type ProductSpectra,
} from "./output/analyse.js";
export {
  type FollowOptions,
  followOutput,
  type OutputDamage,
  type OutputEntry,
  type OutputEvent,
  type OutputFiles,
} from "./output/follow.js";
export { type Integration, type ProductId, productKey } from "./output/integrations.js";
export type { CorrelatedJob, ScanLabel } from "./output/scans.js";
export {
  type FringePanel,
  type LabelledSpectrum,
  type PlotOptions,
  plotFringes,
  plotSpectra,
  type SpectrumPanel,
} from "./plot/plots.js";
export { listProducts, type SwinProduct } from "./products.js";
export { encodeSwinRecord } from "./record.js";
export { chooseProducts, type NamedProduct, nameProducts, type ProductChoice } from "./select.js";
