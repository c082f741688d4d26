import { scanFloats } from "./c-float.js";
import type { Complain } from "./complain.js";

const DEGREE = Math.PI / 180;

const KINDS = {
  rightAscension: {
    unit: 15 * DEGREE,
    marks: "hm",
    end: "s",
    limit: 360,
    example: "12:29:06.7, 12h29m06.7s",
  },
  declination: { unit: DEGREE, marks: "d'", end: '"', limit: 90, example: "-05:47:21.5, -05d47'21.5\"" },
};

/** An angle in radians as vex2difx reads it; `undefined` where it stops or finds no number. */
export function readAngle(text: string, kind: keyof typeof KINDS, complain: Complain): number | undefined {
  const { unit, marks, end, limit, example } = KINDS[kind];
  const body = text.replace(/^[+-]/, "");
  const withColons = scanFloats(body, "::");
  const fields = withColons ?? (body.endsWith(end) ? scanFloats(body, marks) : undefined);
  const plain = fields ? undefined : scanFloats(body);
  const advice = `write one like ${example}, 1.5deg or 0.03rad`;
  let size: number;
  if (fields) {
    const [whole = 0, minutes = 0, seconds = 0] = fields.numbers;
    size = (whole + minutes / 60 + seconds / 3600) * unit;
    if (fields.rest !== (withColons ? "" : end) || minutes >= 60 || seconds > 60) {
      complain("warning", "WRONG_TYPE", `is not a well-formed angle; ${advice}`);
    }
  } else if (plain && ["", "rad", "deg"].includes(plain.rest)) {
    size = (plain.numbers[0] ?? 0) * (plain.rest === "deg" ? DEGREE : 1);
  } else {
    // With no number at all, vex2difx goes on with a position of -999999.
    complain(plain ? "error" : "warning", plain ? "BAD_ANGLE" : "WRONG_TYPE", `is not an angle; ${advice}`);
    return undefined;
  }
  if (!(Math.abs(size) <= limit * DEGREE + 1e-9)) {
    const note = plain?.rest === "" ? '; a bare number is in radians, so add "deg" for degrees' : "";
    complain("warning", "WRONG_TYPE", `is beyond ${limit} degrees${note}`);
  }
  return text.startsWith("-") ? -size : size;
}
