export { type DecodedSwin, type SwinDamage, SwinDecoder, type SwinRecord } from "./decoder.js";
export { parseSwinFileName, type SwinFileName, swinFileName } from "./file-name.js";
export { ScanMean, type SpectrumOptions, type SpectrumView, viewSpectrum } from "./fringe/spectrum.js";
export {
  type ChannelsOf,
  decodeSwinHeader,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  swinRecordBytes,
} from "./header.js";
export { findLastSwinRecord, type LastSwinRecord } from "./last-record.js";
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
export { listProducts, type SwinProduct } from "./products.js";
export { encodeSwinRecord } from "./record.js";
