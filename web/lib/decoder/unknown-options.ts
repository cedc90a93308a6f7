/** The options of every entry point, since one object is often given to several. */
export const OPTION_NAMES =
  /* @__PURE__ */
  `formats addOns code39FullAscii code39CheckCharacter itfLengths region wasmUrl
  msiCheck code11Check industrialCheck telepenMode
  repeatAfterMs pick countCopies capture deviceId facingMode source torch zoom keepAwake reconnect
  signal jobs password onProgress libheifUrl`.split(/\s+/);

/** What other scanners call them. */
const ALIASES: [RegExp, string][] = [
  [/box|area|crop|roi|region/i, 'region'],
  [/format|symbolog|readers/i, 'formats'],
  [/camera|device/i, 'deviceId'],
  [/delay|timeout/i, 'repeatAfterMs'],
];

const MOST_TYPING_ERRORS = 2;

const warned = new Set<string>();

/** The fewest letters to add, drop or replace that turn one word into the other (Levenshtein). */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, length) => length);
  for (const letter of a) {
    const above = row as [number, ...number[]];
    let left = above[0] + 1;
    row = above.map((up, at) => {
      if (at > 0) left = Math.min(left + 1, up + 1, (above[at - 1] as number) + Number(letter !== b[at - 1]));
      return left;
    });
  }
  return row[b.length] as number;
}

function likelyOption(name: string): string | undefined {
  const typed = name.toLowerCase();
  const isLike = (known: string): boolean =>
    (typed.length > 3 && known.startsWith(typed)) ||
    editDistance(typed, known) <= Math.min(MOST_TYPING_ERRORS, typed.length / 3);
  return (
    OPTION_NAMES.find((known) => isLike(known.toLowerCase())) ??
    ALIASES.find(([like]) => like.test(name))?.[1]
  );
}

/** Once for each name. It is no error: a program may be written for a later version. */
export function warnOfUnknownOptions(options: object): void {
  for (const name of Object.keys(options)) {
    if (OPTION_NAMES.includes(name) || warned.has(name)) continue;
    warned.add(name);
    const likely = likelyOption(name);
    console.warn(`guardbar: there is no option "${name}".${likely ? ` Did you mean "${likely}"?` : ''}`);
  }
}
