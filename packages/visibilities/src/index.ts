export { type DecodedSwin, type SwinDamage, SwinDecoder, type SwinRecord } from "./decoder.js";
export { parseSwinFileName, type SwinFileName, swinFileName } from "./file-name.js";
export {
  type ChannelsOf,
  decodeSwinHeader,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  swinRecordBytes,
} from "./header.js";
export { findLastSwinRecord, type LastSwinRecord } from "./last-record.js";
export { listProducts, type SwinProduct } from "./products.js";
export { encodeSwinRecord } from "./record.js";
