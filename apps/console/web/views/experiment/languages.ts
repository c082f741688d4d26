import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";

/** Colours only: the checkers, and not these, say what is wrong. */
function language(rules: readonly (readonly [RegExp, string | null])[]): Extension {
  return StreamLanguage.define({
    token(stream) {
      if (stream.eatSpace()) return null;
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(?![^\s,;:}])/i;

export const v2dLanguage: Extension = language([
  [/^#.*/, "comment"],
  [/^(SETUP|RULE|SOURCE|ANTENNA|DATASTREAM|EOP|ZOOM|COMMENT)\b/, "keyword"],
  [/^[A-Za-z]\w*(?=\s*=)/, "propertyName"],
  [/^(true|false)\b/i, "bool"],
  [NUMBER, "number"],
  [/^[^\s#{}=,]+/, "string"],
]);

export const vexLanguage: Extension = language([
  [/^\*.*/, "comment"],
  [/^(\$\w+|(def|enddef|scan|endscan|ref)\b)/, "keyword"],
  [/^[A-Za-z]\w*(?=\s*=)/, "propertyName"],
  [NUMBER, "number"],
  [/^"[^"]*"/, "string"],
  [/^[^\s*;:=]+/, null],
]);
