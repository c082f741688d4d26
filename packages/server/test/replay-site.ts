import { mkdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { HostError } from "@difx/host";
import { copyRecordedPass, tempDir } from "@difx/testing";
import { listen, put, script, site } from "./support.js";

/** The pattern text of the recordings. */
const pattern = (bytes) =>
  Array.from({ length: bytes / 30 }, (_, n) => `line ${`${n}`.padStart(6, "0")} abcdefghijklmnopqrstuvwxyz\n`)
    .join("")
    .slice(0, bytes);

function mapped(value, change) {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((each) => mapped(each, change));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, mapped(each, change)]));
}

/** A host that has `top/data` at `/data` and is the recorded user, so that requests can be sent as they were. */
function asRecorded(host, top, description) {
  const inward = (text) => (text.startsWith("/data") ? top + text : text);
  const outward = (text) =>
    text.replaceAll(`${top}/data`, "/data").replace(/^([-d][rwx-]{9} )\d+ \d+ \d+ /, (_, mode) => {
      return `${mode}${mode.startsWith("d") ? 2 : 1} difx difx `;
    });
  const out = (value) => mapped(value, outward);
  async function call(name, args) {
    if (name === "describe") return description;
    if (name === "messages") return host.messages();
    // Root may read anything, and the recorded user could not.
    if (name === "readStream" && statSync(inward(args[0]), { throwIfNoEntry: false })?.mode % 0o1000 === 0) {
      throw new HostError("ACCESS_DENIED", `${args[0]}: permission denied`);
    }
    // The recorded directories were all of one block.
    if (name === "ls") return out(await host.ls(inward(args[0]), args[1])).map(oneBlock);
    const given = mapped(args, inward);
    const { onProgress, onPath } = given.at(-1) ?? {};
    if (onPath) given.at(-1).onPath = (path) => onPath(outward(path));
    if (onProgress) given.at(-1).onProgress = (...progress) => onProgress(...out(progress));
    return out(await host[name](...given));
  }
  const oneBlock = (line) => line.replace(/^(d.* difx) \d+ /, "$1 4096 ");
  return new Proxy(host, {
    get:
      (_, name) =>
      (...args) =>
        call(name, args).catch((error) => {
          error.message = outward(error.message);
          throw error;
        }),
  });
}

function writeFiles(data) {
  const files = {
    "small.txt": "hello DiFX\nsecond line\n",
    "empty.txt": "",
    "big.txt": pattern(102_400),
    "bytes.bin": Uint8Array.from({ length: 256 }, (_, byte) => byte),
    "locked.txt": "locked!\n",
  };
  for (const folder of ["files/sub", "ops", "up"])
    mkdirSync(join(data, "wire", folder), { recursive: true, mode: 0o755 });
  for (const [name, content] of Object.entries(files)) {
    put(join(data, "wire/files", name), content, name === "locked.txt" ? 0 : 0o644);
  }
  const then = new Date(2023, 10, 14, 12);
  for (const name of [...Object.keys(files), "sub"]) utimesSync(join(data, "wire/files", name), then, then);

  const logs = {
    1: "Tue Nov 14 22:13:26 2023   0 head  STATUS MpiDone \n",
    2: "nothing of note\n",
    4: `Tue Nov 14 22:15:00 2023   0 head  STATUS Aborting ${"0123456789".repeat(12)}\n`,
  };
  for (const job of [1, 2, 3, 4]) put(join(data, `wire/jobs/job_${job}.input`));
  for (const [job, text] of Object.entries(logs)) put(join(data, `wire/jobs/job_${job}.difxlog`), text);
  put(join(data, "vdif/tst01/fd/tst01_fd_no0001.vdif"), "58948.29177083 58948.29190972");
  put(join(data, "vdif/tst01/fd/tst01_fd_no0002.vdif"), "58948.29211806 58948.29225694");
}

export function writeModuleDirectory(folder, text) {
  const then = new Date(2023, 10, 14, 12);
  utimesSync(put(join(folder, "TST-0001.dir"), text), then, then);
}

/** They print what the recordings' stand-ins printed. */
function writeMark5Programs(top) {
  const move = `mkdir -p "$MARK5_DIR_PATH"; mv "${top}/data/module/$3.dir" "$MARK5_DIR_PATH"`;
  script(join(top, "bin/mk5dir"), `echo "Reading directory of $3"; ${move}; echo "2 scans found"`);
  const copy =
    'for n in 1 2; do truncate -s 80128000 "$4/$2_000$n"_tst01_AA_No000$n; done; echo "scan 2 is short" >&2';
  script(join(top, "bin/mk5cp"), `echo "copying scans $3 of $2 to \${4#${top}}"; ${copy}`);
  script(join(top, "bin/mk5control"), 'echo "sent $1 to $2"');
}

/** A server with the files, versions and environment that the original had when it was recorded. */
export async function recordedSite({ environment, simulator }) {
  const top = tempDir();
  const [data, pass] = [join(top, "data"), join(top, "data/corr/wire01")];
  writeFiles(data);
  for (const file of copyRecordedPass(pass)) put(file, "voltages");
  put(join(pass, "broken.inp"), "# COMMON SETTINGS ##!\n");
  script(join(top, "bin/rungeneric.DIFX-DEVEL"), 'exec "$@"');
  script(join(top, "bin/vsum"), 'echo "$2 $(cat "$2")"');
  writeMark5Programs(top);
  const env = ({ base }) => ({
    MARK5_DIR_PATH: join(data, "wire/directories"),
    DIFX_BASE: top,
    PATH: `${top}/bin:${base.PATH}`,
  });
  const place = await site({ top, simulator, env });
  const versions = ["DIFX-2.9.0", "DIFX-DEVEL"];
  const host = asRecorded(place.host, top, { base: "/opt/difx", versions, executeScript: [], environment });
  // The pass's files name the folder by its real path.
  const roots = ["/data/wire", "/data/corr", join(data, "corr")];
  return { ...(await listen(place, { host, roots, readRoots: ["/data/vdif"] })), data, pass };
}
