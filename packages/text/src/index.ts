export { type Diagnostic, formatDiagnostic, hasErrors, type Location, type Severity } from "./diagnostic.js";
export { type DecodedText, decodeText, type Encoding, encodeText, type TextForm } from "./encoding.js";
export { DifxError, messageOf, ParseError } from "./errors.js";
export { detectLineEnding, type LineEnding, LineIndex, type Position, splitLines } from "./lines.js";
export { compareNames } from "./names.js";
export { printable, quote } from "./printable.js";
export {
  limitLines,
  MAX_FILE_BYTES,
  type ReadOptions,
  readSource,
  type Source,
  type TextInput,
} from "./source.js";
export { suggest } from "./suggest.js";
