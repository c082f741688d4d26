import { exponential, readFloat } from "../numbers.js";

const DEFAULT_FORMAT = "%5.2f";
const FORMAT = /^%([-+ 0#]{0,5})(\d{0,2})(?:\.(\d{0,2}))?l?([feg])([ \t,;|]{0,8})$/i;

/** The weights after `WEIGHTS`. They have no separator of their own, so wide ones run together. */
export function readWeights(text: string): number[] | undefined {
  const weights: number[] = [];
  // The last weight shows how many decimals they all have.
  const decimals = /^\d*/.exec(text.slice(text.lastIndexOf(".") + 1))?.[0].length ?? 0;
  const joined = new RegExp(`[+-]?(?:nan|inf|\\d+\\.\\d{${Math.min(decimals, 99)}}(?:e[+-]\\d\\d)?)`, "giy");
  for (const word of text.split(/[\s,;|]+/)) {
    const whole = readFloat(word);
    const parts = whole === undefined ? (word.match(joined) ?? []) : [word];
    if (parts.join("") !== word) return undefined;
    for (const part of parts) weights.push(whole ?? readFloat(part) ?? Number.NaN);
  }
  return weights;
}

/** `toFixed` rounds an exact half up, and C rounds it to even. Weights such as 0.125 are common. */
function fixed(value: number, decimals: number): string {
  const half = value * 2 ** (decimals + 1);
  if (!Number.isInteger(half) || half % 2 === 0) return value.toFixed(decimals);
  const down = value.toFixed(decimals + 1).slice(0, decimals === 0 ? -2 : -1);
  return Number(down.at(-1)) % 2 === 0 ? down : value.toFixed(decimals);
}

function general(value: number, precision: number): string {
  const scientific = exponential(value, precision - 1);
  const power = Number(scientific.split("e")[1]);
  const text = power < -4 || power >= precision ? scientific : fixed(value, precision - 1 - power);
  return text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;
}

function digitsOf(value: number, conversion: string, precision: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  if (conversion === "f") return fixed(value, precision);
  return conversion === "e" ? exponential(value, precision) : general(value, precision || 1);
}

/** Prints each weight as C's `printf` does. Any format but one `%f`, `%e` or `%g` gives way to the default. */
export function formatWeights(weights: readonly number[], format: string = DEFAULT_FORMAT): string {
  const match = FORMAT.exec(format);
  if (!match) return formatWeights(weights);
  const [, flags = "", width, precision = "6", conversion = "f", separator] = match;
  const positive = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const pad = (sign: string, digits: string): string => {
    if (flags.includes("-")) return (sign + digits).padEnd(Number(width));
    if (flags.includes("0") && /^\d/.test(digits))
      return sign + digits.padStart(Number(width) - sign.length, "0");
    return (sign + digits).padStart(Number(width));
  };
  return weights
    .map((weight) => {
      const digits = digitsOf(Math.abs(weight), conversion.toLowerCase(), Math.min(Number(precision), 40));
      return (
        pad(weight < 0 ? "-" : positive, /[FEG]/.test(conversion) ? digits.toUpperCase() : digits) + separator
      );
    })
    .join("");
}
