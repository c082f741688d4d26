import { changed, SMALL, SMALL_2 } from "./support.js";

const two = (from: string | RegExp, to: string) => changed(from, to, SMALL_2);

/** Bb records CH02, which is L, before CH01, which is R. */
export const BITS_SWAPPED = SMALL_2.replace(/(?<=stream_def = &CH0)[12]/g, (digit) =>
  String(3 - Number(digit)),
);

/** Schedules with one fault each: what it is, the text, the finding, and some text on the line it must point at. */
export const FAULTS: [name: string, text: string, finding: string, where: string][] = [
  [
    "a missing semicolon",
    changed("exper_name = tiny;", "exper_name = tiny"),
    "error MISSING_SEMICOLON",
    "exper_name",
  ],
  ["a missing semicolon before endscan", changed("-1;", "-1"), "error MISSING_SEMICOLON", ": -1"],
  ["a missing semicolon after a block", changed("$SITE;", "$SITE"), "error MISSING_SEMICOLON", "$SITE\n"],
  ["a missing equals sign", changed("exper_name =", "exper_name"), "error MISSING_EQUALS", "exper_name"],
  ["an unclosed string", changed("= DiFX", '= "DiFX'), "error UNCLOSED_STRING", '"DiFX'],
  ["an unclosed scan", changed("endscan;\nscan No0002", "scan No0002"), "error UNCLOSED_DEF", "scan No0001"],
  [
    "an unclosed literal",
    changed("end_literal(x)", "end_literal(y)"),
    "error UNCLOSED_LITERAL",
    "start_literal",
  ],
  [
    "text after start_literal",
    changed("start_literal(x);", "start_literal(x); * c"),
    "error BAD_LITERAL",
    "start_literal",
  ],
  ["a stray enddef", changed("$MODE;", "enddef;\n$MODE;"), "error MISPLACED", "enddef;\n$MODE"],
  [
    "a misspelt parameter",
    changed("target_correlator", "target_corelator"),
    "error UNKNOWN_PARAMETER",
    "corelator",
  ],
  ["an unknown block", changed("$DAS;", "$NOTES;\n$DAS;"), "error UNKNOWN_BLOCK", "$NOTES"],
  ["a number with no unit", changed("183 sec", "183"), "error BAD_FIELD", "183 :"],
  ["too few fields", changed(" : 0 GB : : &n : 1;", ";"), "error BAD_FIELD", "183 sec;"],
  ["unquoted words", changed("= DiFX", "= our own DiFX"), "error BAD_FIELD", "our own"],
  ["a bad declination", changed("60d30'", "160d30'"), "error BAD_FIELD", "160d"],
  ["a # comment", changed("$SITE;", "# sites; all\n$SITE;"), "error UNEXPECTED_TEXT", "# sites"],
  ["a stray sign", changed("= DiFX", "= Di$FX"), "error UNEXPECTED_CHARACTER", "Di$FX"],
  ["a VEX 2 if_def in VEX 1.5", changed("&IF_C : C :", "&IF_C : :"), "error WRONG_VERSION", "&IF_C : :"],
  ["a tape pass in VEX 2", two("60 sec : : :", "60 sec : : 1A :"), "error WRONG_VERSION", "1A"],
  [
    "a sector with no name in VEX 2",
    two("axis_offset", "pointing_sector = &n : az : 0 deg : 360 deg; axis_offset"),
    "error WRONG_VERSION",
    "&n : az",
  ],
  ["no VEX_rev", changed("VEX_rev = 1.5;", ""), "error NO_VEX_REV", ""],
  ["CRLF", SMALL.replaceAll("\n", "\r\n"), "error CARRIAGE_RETURN", "VEX_rev"],
  ["one CR", changed("reference", "reference\r"), "error CARRIAGE_RETURN", "reference"],
  ["a byte-order mark", `\ufeff${SMALL}`, "error BYTE_ORDER_MARK", "VEX_rev"],
  ["a comment before VEX_rev", `* mine\n${SMALL}`, "error COMMENT_BEFORE_REV", "mine"],
  [
    "a comment inside a statement",
    changed("60 sec :\n", "60 sec : * why\n"),
    "error COMMENT_IN_STATEMENT",
    "why",
  ],
  ["a comment of 129 bytes", changed("* right", `*${"é".repeat(64)}`), "error COMMENT_TOO_LONG", "éé"],
  ["a value of 129 bytes", changed("DiFX;", `"${"x".repeat(129)}";`), "error VALUE_TOO_LONG", "xxx"],
  ["a keyword in another case", changed("station = Aa", "Station = Aa"), "error WRONG_CASE", "Station ="],
  ["a block in another case", changed("$SCHED;", "$sched;"), "error WRONG_CASE", "$sched"],
  ["an undefined mode", changed("mode = wide", "mode = wode"), "error UNDEFINED_MODE", "wode"],
  ["an undefined source", changed("source = SOUTH", "source = EAST"), "error UNDEFINED_SOURCE", "EAST"],
  ["an undefined station", changed("station = Cc", "station = Zz"), "error UNDEFINED_STATION", "Zz"],
  [
    "a source_name unlike its def",
    changed("source_name = SOUTH", "source_name = S"),
    "error SOURCE_NAME_DIFFERS",
    "source = SOUTH",
  ],
  [
    "a scan with no start",
    changed("start = 2020y100d12h05m00s;", ""),
    "error MISSING_PARAMETER",
    "scan No0002",
  ],
  [
    "two pointing centres",
    changed("source = SOUTH;", "source = SOUTH; source = NORTH;"),
    "error POINTING_CENTRE",
    "source = SOUTH",
  ],
  ["an empty drive field", changed(": -1;", ": ;"), "error MISSING_DRIVE", ": ;"],
  ["a time without its last letter", changed("12h05m00s", "12h05m00"), "error BAD_TIME", "12h05m"],
  ["no scans", changed(/^scan No0001.*endscan;/ms, ""), "error NO_SCANS", "$SCHED;"],
  ["a source with no position", changed("ra = 18h00m00s;", ""), "error MISSING_PARAMETER", "def SOUTH"],
  ["a B1950 position", changed("J2000", "B1950"), "error UNSUPPORTED", "B1950"],
  ["a mount with one axis", changed("ha : dec", "ha"), "error UNSUPPORTED", "def POLAR"],
  ["no exper_name", changed("exper_name = tiny;", ""), "error MISSING_PARAMETER", "def tiny"],
  ["EOP with no TAI-UTC", changed("TAI-UTC = 37 sec;", ""), "error MISSING_PARAMETER", "def week"],
  ["too few EOP values", changed(" : 0.055 asec", ""), "error EOP_COUNT", "x_wobble"],
  ["an EOP value with no unit", changed("0.055 asec", "0.055"), "error BAD_UNIT", "x_wobble"],
  ["a converter on no IF", changed("2 : &IF_C", "2 : &IF_D"), "error DANGLING_LINK", "IF_D"],
  ["too low a sample rate", changed("32.000 Ms", "16 Ms"), "error BAD_SAMPLE_RATE", "8212.99"],
  [
    "a track used twice",
    changed("&CH01 : mag : 1 : 5", "&CH01 : mag : 1 : 3"),
    "error BAD_TRACKS",
    "&CH01 : sign : 1 : 4",
  ],
  ["a thread given twice", two("&T0 : 3", "&T0 : 7"), "error BAD_THREAD", "&T0 : 7"],
  [
    "threads of unlike bits",
    two("3 : 1 : 32 Ms/sec : 2", "3 : 1 : 32 Ms/sec : 1"),
    "error BAD_THREAD",
    "&T0 : 3",
  ],
  ["a channel past its thread's end", two("&CH04 : 1;", "&CH04 : 2;"), "error BAD_THREAD", "&CH04 : 2"],
  ["a channel on no thread", two("&T1 : &CH02", "&T9 : &CH02"), "error DANGLING_LINK", "&T9"],
  [
    "a bit stream with no mag",
    two("stream_def = &CH04 : mag : 7 : 7;", ""),
    "error BAD_TRACKS",
    "&CH04 : sign",
  ],

  ["a dangling ref", changed("$DAS = RACK", "$DAS = RACKS"), "warning DANGLING_REF", "RACKS"],
  [
    "a station that its mode leaves out",
    changed("F2:Aa:Bb:Cc", "F2:Aa:Bb"),
    "warning INCOMPLETE_SETUP",
    "def wide",
  ],
  [
    "a ref for an unknown station",
    changed("F2:Aa:Bb:Cc", "F2:Aa:Bb:Cc:Dd"),
    "warning UNDEFINED_STATION",
    ":Dd",
  ],
  ["a second $EOP", `${SMALL}$EOP; * again\n`, "warning REPEATED_BLOCK", "again"],
  [
    "a repeated def",
    changed("def F1;", "def F1; enddef;\ndef F1; * again"),
    "warning REPEATED_NAME",
    "again",
  ],
  [
    "a station twice in a scan",
    changed("  station = Bb : 10", "station = bb : 0 sec : 9 sec : : : : 1;\n station = Bb : 10"),
    "warning REPEATED_STATION",
    "Bb : 10",
  ],
  [
    "a scan with no stations",
    changed(/ {2}station = Aa : 0 sec : 2 min.*-1;\n/s, ""),
    "warning EMPTY_SCAN",
    "scan No0002",
  ],
  ["a stop before the start", changed("10 sec : 120", "130 sec : 120"), "warning BAD_INTERVAL", "130 sec"],
  ["an unknown unit", changed("213 cm", "213 cms"), "warning BAD_UNIT", "cms"],
  ["a torn number", changed("2e-13", "2e"), "warning BAD_NUMBER", "def maser"],
  ["a bad right ascension", changed("06h00m00.0s", "06h00"), "warning BAD_NUMBER", "06h00"],
  ["a time that carries over", changed("100d13h00m00s", "100d25h00m00s"), "warning BAD_TIME", "25h"],
  ["a station with no site", changed("ref $SITE = CHARLIE;", ""), "warning INCOMPLETE_STATION", "def Cc"],
  [
    "a ref into another file",
    changed("def RACK;", "def RACK; ref racks:$DAS = R;"),
    "warning EXTERNAL_REF",
    "racks:",
  ],
  [
    "streams out of name order",
    two("&T1 : &CH02 : 0;\n  channel = &D1 : &T0 : &CH01", "&T1 : &CH01 : 0;\n  channel = &D1 : &T0 : &CH02"),
    "warning CHANNEL_ORDER",
    "&CH01 : &BBC01",
  ],
  ["bit streams out of chan_def order", BITS_SWAPPED, "warning CHANNEL_ORDER", "stream_def"],
  ["no last newline", SMALL.trimEnd(), "info NO_LAST_NEWLINE", ""],
];

/** Forms that look wrong and are not. */
export const ODD_BUT_VALID: [name: string, text: string][] = [
  ["blank lines before VEX_rev", `\n \n${SMALL}`],
  ["a comment of 128 bytes", changed("* right", `*${"x".repeat(127)}`)],
  ["a name glued to def", changed("def POLAR", "defPOLAR")],
  ["a name glued to ref", changed("ref $IF", "ref$IF")],
  ["a def named like a keyword", changed("def F1;", "def\nscan;")],
  ["a statement spread over lines", changed("exper_name = tiny;", "exper_name\n=\nscan\n;")],
  ["a string that runs on", changed('"Café test', '"Café \\\n \\" test')],
  ["a station in another case", changed("station = Cc", "station = CC")],
  [
    "a station that leaves a 183 s scan after 20 s and joins another 58 s in",
    changed(
      "scan No0002;",
      `scan No0001b;
  start = 2020y100d12h00m58s; mode = wide; source = SOUTH;
  station = Cc : 0 sec : 40 sec : 0 GB : : : 1;
endscan;
scan No0002;`,
    ),
  ],
];
