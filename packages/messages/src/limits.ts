/** The longest datagram that DiFX sends, and that its programs read whole. */
export const MAX_DATAGRAM_BYTES = 7999;

/** DiFX's parser has room for this many `to` elements, and does not check. */
export const MAX_RECIPIENTS = 128;

/** The longest request that a guiServer takes. Nothing longer is decoded. */
export const MAX_REQUEST_BYTES = 93_712;
