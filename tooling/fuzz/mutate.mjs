// Mutations work on a string of one character for each byte, so that text and binary input share them.

/** How far a mutation may grow an input: enough for quadratic work to stand out. */
const GROWN_BYTES = 200_000;

const NUMBERS = [
  ...[
    "0",
    "-1",
    "1",
    "2",
    "255",
    "256",
    "65536",
    "99999",
    "9999999",
    "2147483647",
    "4294967296",
    "-0",
    "007",
  ],
  ...["9007199254740993", "1e9", "1e18", "1e308", "1e999", "-1e999", "1e-320", "0.5", ".", "-", "+1", "0x10"],
  ...["nan", "inf", "Infinity", "1D3", "1,5", "", "9".repeat(400)],
];
const WORDS = [
  ..."\n\r\t\0\v\f \"'\\#*$&@%=:;,./{}[]()<>!?|-+^~",
  ...["\r\n", "\xa0", "\x85", "\xff", "\xe9", "\xc3\xa9", "\xef\xbb\xbf", "\xe2\x80\xa8", "\xf0\x9f\x98\x80"],
  ...[
    "\xc4\xb0",
    "\xc3\x9f",
    "\x1b[2J",
    "\x1a",
    "__proto__",
    "constructor",
    "toString",
    "length",
    "$&",
    "$'",
  ],
  ...["&amp;", "&#0;", "&#x110000;", "<![CDATA[", "]]>", "<!--", "-->", "<a>", "</a>", "<?", "[[-61]]"],
];
const INTEGERS = [
  0,
  1,
  2,
  3,
  4,
  8,
  12,
  22,
  100,
  255,
  1024,
  65536,
  2 ** 20,
  2 ** 24,
  2 ** 31 - 1,
  -(2 ** 31),
  -1,
];

const splice = (text, start, end, middle) => text.slice(0, start) + middle + text.slice(end);

/** The start and end of the first match at or after a random place. */
function matchIn(text, random, pattern) {
  pattern.lastIndex = random.below(text.length);
  const match = pattern.exec(text);
  return match ? [match.index, match.index + match[0].length] : [text.length, text.length];
}

const word = (text, random) => matchIn(text, random, /\b\w+/g);
const number = (text, random) => matchIn(text, random, /(?<![\d.])[\d.]+/g);

function lines(text, random) {
  const start = text.lastIndexOf("\n", random.below(text.length)) + 1;
  let end = start;
  for (let count = random.size(8); count > 0; count--) end = text.indexOf("\n", end) + 1 || text.length;
  return [start, end];
}

function bytes(text, random) {
  const start = random.below(text.length + 1);
  return [start, Math.min(text.length, start + random.size(64))];
}

const piece = (text, random) => random.pick([word, lines, lines, bytes])(text, random);

function place(text, random) {
  const at = random.pick(piece(text, random));
  return [at, at];
}

/** Many copies of a unit: the same each time, or with a count in its first word, so that names differ. */
function flood(unit, random, most) {
  const count = random.size(Math.max(2, most / (unit.length + 1)));
  if (random.below(3) > 0) return unit.repeat(count);
  const [, end] = word(unit, random);
  return Array.from({ length: count }, (_, index) => splice(unit, end, end, index)).join("");
}

function integerBytes(random) {
  const buffer = Buffer.alloc(4);
  buffer.writeInt32BE(random.below(2) ? random.pick(INTEGERS) : random.below(256));
  return (random.below(3) ? buffer : buffer.reverse()).toString("latin1");
}

const fromOther = (random, other, part) => other.slice(...part(other, random));

const ANY = [
  (text, random) => splice(text, ...piece(text, random), ""),
  (text, random) => splice(text, ...place(text, random), random.pick(WORDS)),
  (text, random, other) => splice(text, ...place(text, random), fromOther(random, other, piece)),
  (text, random) => {
    const at = random.below(text.length);
    return splice(text, at, at + 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << random.below(8))));
  },
];

const TEXT = [
  ...ANY,
  (text, random) => splice(text, ...number(text, random), random.pick(NUMBERS)),
  (text, random) => splice(text, ...number(text, random), String(random.below(12))),
  (text, random) => splice(text, ...word(text, random), random.pick(WORDS)),
  (text, random, other) => splice(text, ...word(text, random), fromOther(random, other, word)),
  (text, random, other) => splice(text, ...lines(text, random), fromOther(random, other, lines)),
  (text, random) => splice(text, ...lines(text, random), ""),
  (text, random) => {
    const [start, end] = lines(text, random);
    return splice(text, start, start, random.pick(["*", "#", text.slice(start, end)]));
  },
];

function overwriteInteger(text, random) {
  // Zero bytes mark the small integers that lengths, counts and ids are.
  const at = random.below(4) ? text.indexOf("\0\0", random.below(text.length)) : random.below(text.length);
  return splice(text, Math.max(at, 0), at + 4, integerBytes(random));
}

const BINARY = [...ANY, overwriteInteger, overwriteInteger, overwriteInteger];

/** These cost more to run, or leave little to read. */
const RARE = [
  (text, random) => text.slice(0, random.below(text.length + 1)),
  (text, random) => text.slice(0, random.below(text.length + 1)) + text.slice(random.below(text.length + 1)),
  (text, random, other) => text.slice(0, lines(text, random)[0]) + other.slice(lines(other, random)[0]),
  (text, random) => text.replaceAll("\n", random.pick(["\r\n", "\r", "\r\r\n", " ", " \n", "\n\n"])),
  (text, random) =>
    random.below(2) ? text.toLowerCase() : text.replace(/[a-z]+/g, (all) => all.toUpperCase()),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").toString("latin1"),
  (text, random, _, most) => {
    const [start, end] = piece(text, random);
    return splice(text, start, start, flood(text.slice(start, end), random, most));
  },
  (text, random, _, most) => {
    const unit = random.pick([...WORDS, " ", " ", "1", "0", "a"]) + random.pick(["", "", "", " ", "a", "1"]);
    return splice(text, ...place(text, random), flood(unit, random, most) + random.pick(["", "x", "!"]));
  },
];

/** A few changes to `text`, some of which borrow from `other`. */
export function mutate(text, other, random, { binary = false, maxBytes = GROWN_BYTES }) {
  let result = text;
  for (let count = random.size(6); count > 0; count--) {
    const mutations = random.below(16) === 0 ? RARE : binary ? BINARY : TEXT;
    const room = Math.max(maxBytes - result.length, 0);
    result = random.pick(mutations)(result, random, other, room);
  }
  return result;
}
