const VDIF = "(?:(?:INTERLACED)?VDIF[CD]?|VDIFL)";
const TAPE = "(?:VLBA|VLBN|MKIV)";
const N = String.raw`[1-9]\d*`;

/** The spellings that vex2difx takes for a recording format, once upper-cased. */
const FORMAT = new RegExp(
  `^(?:${[
    `NONE|${VDIF}|${TAPE}|MARK5B|MK5B|KVN5B|LBA|LBASTD|LBAVSOP|S2`,
    "CODIF.*",
    String.raw`${VDIF}/[\d:]*/${N}/${N}`,
    `${VDIF}(?:/${N}/|[-/])?${N}`,
    `${VDIF}_${N}-${N}-${N}-${N}`,
    `(?:${VDIF}|${TAPE}|LBA|LBASTD|LBAVSOP)-${N}-${N}-${N}`,
    `${TAPE}1_(?:[124]|${N}-${N}-${N}-${N})`,
  ].join("|")})$`,
);

export function isFormat(upperCased: string): boolean {
  return FORMAT.test(upperCased);
}
