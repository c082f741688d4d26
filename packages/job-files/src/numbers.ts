const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A finite decimal number. `Number` alone would also take an empty text, `0x10` and `Infinity`. */
export function readNumber(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** A whole number that is not negative. */
export function readCount(text: string): number | undefined {
  const value = readNumber(text);
  return value !== undefined && Number.isSafeInteger(value) && value >= 0 ? Math.abs(value) : undefined;
}

/** A number as C prints one, `nan` and `inf` included. */
export function readFloat(text: string): number | undefined {
  const value = readNumber(text);
  if (value !== undefined) return value;
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return undefined;
}

/** C's `%.Ne`, whose exponent has at least two digits. */
export function exponential(value: number, decimals: number): string {
  return value.toExponential(decimals).replace(/e([+-])(\d)$/, (_, sign, digit) => `e${sign}0${digit}`);
}

/** With DiFX's usual number of decimals, or with more where those would change the value. */
export function exactFixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === value ? text : String(value);
}

/** With DiFX's usual 16 significant digits, or with the 17 that any double needs. */
export function exactExponential(value: number): string {
  const text = exponential(value, 15);
  return Number(text) === value ? text : exponential(value, 16);
}
