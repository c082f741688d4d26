/** The longest datagram that DiFX sends, and that its programs read whole. */
export const MAX_DATAGRAM_BYTES = 7999;

/** The longest request that a guiServer takes. Nothing longer is decoded. */
export const MAX_REQUEST_BYTES = 93_712;
