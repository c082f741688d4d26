import { existsSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const folder = process.env.DIFX_TEST_DATA ?? "";

/** Whether `DIFX_TEST_DATA` names the folder of real files. Use with `describe.skipIf(!hasTestData)`. */
export const hasTestData: boolean = folder !== "";

if (hasTestData && !existsSync(resolve(folder, "corpus"))) {
  throw new Error(`DIFX_TEST_DATA is ${folder}, which holds no corpus folder`);
}

/** The full path of a real file, such as `dataPath("recorded/tst01/pass")`. */
export function dataPath(...parts: string[]): string {
  return resolve(folder, ...parts);
}

export function readData(...parts: string[]): Uint8Array {
  return new Uint8Array(readFileSync(dataPath(...parts)));
}

/** The corpus files of one kind, as `kind/name`; none without the test data. */
export function corpusFiles(kind: string): string[] {
  return hasTestData ? readdirSync(dataPath("corpus", kind)).map((name) => `${kind}/${name}`) : [];
}

/** What DiFX's own readers gave for the corpus file `kind/name`. */
export function expectedFor(file: string): unknown {
  return JSON.parse(readFileSync(dataPath("corpus/expected.json"), "utf8"))[file];
}

/** The datagrams of a recorded run, with the seconds at which each was heard. */
export function recordedDatagrams(name: string): { t: number; bytes: Uint8Array }[] {
  return readFileSync(dataPath("recorded/messages", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => {
      const { t, xml, bytes } = JSON.parse(line);
      return {
        t,
        bytes: new Uint8Array(xml === undefined ? Buffer.from(bytes, "base64") : Buffer.from(xml)),
      };
    });
}
