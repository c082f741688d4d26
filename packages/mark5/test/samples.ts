import { ModuleDirectory } from "../src/index.js";

export const SCANS = [
  "             0     1282160000 60000 100 0 3200    10.000000  10016      0 32 2 EX1_AA_No0001",
  "    1282160000      641080000 60000 200 800 3200     5.000000   5032     16  8 3 EX1_AA_No0002  Threads=0,1,5",
  "    1923240000           4000 0 0 0 0     0.000000  10016      0  0 -4 EX1_AA_No0003 Error='scan is too short'",
  "    1923244000     1282160000 60000 86395 0 3200    10.000000  10016      0 32 2 EX2_AA_No0001",
];

export const dir = (header = "TEST+001 4 A 4000000000 1 NORMAL", scans = SCANS) =>
  `${[header, ...scans].join("\n")}\n`;

export const DIRLIST = `VLBI baseband data listing

class = mark5 # made for a test
version = 1
vsn = TEST+001/2000/1024
hash = 4000000000
realtime = true
experiments = EX1, EX2
comment = "dropped # twice"
startMJD = 60000.001
stopMJD = 60001.001

EX1_AA_No0001 60000 100 10 0 1282160000 100 0 3200 10016 0 32 2
# the next one is VDIF
EX1_AA_No0002 60000 200.25 5 1282160000 641080000 200 800 3200 5032 16 8 3 # Threads=0,1,5
'EX2 AA No0001' 60000 86395 10 1923244000 1282160000 86395 0 3200 10016 0 32 2
`;

export const parse = (input, file = "TEST+001.dir") => ModuleDirectory.parse(input, { file });
export const codes = (directory) => directory.diagnostics.map(({ line, code }) => `${line} ${code}`);
export const names = (directory) => directory.scans.map(({ name }) => name);
