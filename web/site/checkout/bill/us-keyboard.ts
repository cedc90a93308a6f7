/** The keys that are no letters, by `KeyboardEvent.code`: what each types on a US keyboard, then with Shift. */
const SIGNS: Record<string, string> = {
  ...Object.fromEntries([...')!@#$%^&*('].map((sign, digit) => [`Digit${digit}`, `${digit}${sign}`])),
  Backquote: '`~',
  Minus: '-_',
  Equal: '=+',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backslash: '\\|',
  Semicolon: ';:',
  Quote: '\'"',
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
};

/** A scanner presses the keys of a US keyboard unless it is set up otherwise, whatever the computer's layout is. */
export function onUsKeyboard(code: string, withShift: boolean): string | undefined {
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  if (letter) return withShift ? letter : letter.toLowerCase();
  return SIGNS[code]?.[withShift ? 1 : 0];
}
