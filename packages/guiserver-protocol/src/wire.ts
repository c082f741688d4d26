export { ConversationReader } from "./conversations/reader.js";
export { ConversationWriter } from "./conversations/writer.js";
export { PacketReader } from "./packets/reader.js";
export { encodePacket } from "./packets/tables.js";
export type * from "./packets/types.js";
export { type DecodedRequest, decodeRequest, type RequestPacket } from "./requests/decode.js";
export { encodeRequest } from "./requests/encode.js";
