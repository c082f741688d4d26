export type { ClockMeasurement } from "./clocks/network.js";
export {
  type ClockOptions,
  type ClockSolution,
  type StationClock,
  solveClocks,
} from "./clocks/solve.js";
export {
  type DecodedSwin,
  type SwinDamage,
  SwinDecoder,
  type SwinDecoderOptions,
  type SwinRecord,
} from "./decoder.js";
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
export { countPulsarBins } from "./output/pulsar-bins.js";
export { type CorrelatedJob, configurationOfScan, type ScanLabel } from "./output/scans.js";
export { type FringePanel, type FringePlotOptions, plotFringes } from "./plot/fringes.js";
export {
  layOutSpectra,
  type PlotAxis,
  type SpectraOptions,
  type SpectraPeriod,
  type SpectraPlot,
  type SpectraRow,
} from "./plot/layout.js";
export type { PeriodSpectra, SpectrumPanel, SpectrumPart } from "./plot/series.js";
export { plotSpectra } from "./plot/spectra.js";
export { thinSpectrum } from "./plot/thin.js";
export { formatMeasured, formatProduct } from "./plot/words.js";
export { listProducts, type SwinProduct } from "./products.js";
export { encodeSwinRecord } from "./record.js";
export { chooseProducts, type NamedProduct, nameProducts, type ProductChoice } from "./select.js";
