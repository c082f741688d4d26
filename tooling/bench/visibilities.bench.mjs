import { encodeSwinRecord, SwinDecoder } from "../../packages/visibilities/dist/index.js";
import { report, timeMs } from "./measure.mjs";

const FILE_BYTES = 32e6;
const CHUNK_BYTES = 65_536;
const HEADER = {
  telescopeA: 0,
  telescopeB: 1,
  mjd: 60_700,
  seconds: 0.5,
  configuration: 0,
  source: 0,
  frequency: 0,
  polarisation: "RR",
  pulsarBin: 0,
  weight: 1,
  uvw: [1, 2, 3],
};

async function measure(what, file, channels) {
  const ms = await timeMs(() => {
    const decoder = new SwinDecoder(() => channels);
    for (let at = 0; at < file.length; at += CHUNK_BYTES) decoder.push(file.subarray(at, at + CHUNK_BYTES));
    decoder.end();
  }, 3);
  report(what, file.length / 1000 / ms, "MB/s");
}

for (const channels of [32, 1024]) {
  const record = encodeSwinRecord(
    HEADER,
    Float32Array.from({ length: 2 * channels }, (_, at) => Math.sin(at + 1)),
  );
  const file = Buffer.alloc(Math.floor(FILE_BYTES / record.length) * record.length, record);
  await measure(`SWIN records of ${channels} channels`, file, channels);
}
await measure("A file of zeros, searched for a sync word", new Uint8Array(FILE_BYTES), 32);
