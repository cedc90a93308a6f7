// The rules of GS1's Barcode Syntax Dictionary that go beyond `identifiers.ts`. Each may take for granted
// that the value has passed the checks there: its length, its leading digits and its check digit.
import { checkPairFor, isIban } from './check-digit.js';
import { leadingDate } from './dates.js';

/** What is wrong with a value, or undefined. */
type Rule = (value: string) => string | undefined;

const rule =
  (holds: (value: string) => boolean, problem: string): Rule =>
  (value) =>
    holds(value) ? undefined : problem;
const matches = (pattern: RegExp, problem: string) => rule((value) => pattern.test(value), problem);

/** An optional component is there whole or not at all. */
const lengths =
  (...allowed: number[]): Rule =>
  ({ length }) =>
    allowed.includes(length)
      ? undefined
      : `its length must be ${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}, not ${length}`;

/** A date that names its day, where the value reaches that far. */
const exactDateAt =
  (start: number, yearDigits: 2 | 4 = 2): Rule =>
  (value) => {
    const digits = value.slice(start, start + yearDigits + 4);
    if (digits === '') return undefined;
    if (digits.endsWith('00')) return 'its day may not be 00';
    return leadingDate(digits, yearDigits) ? undefined : `there is no such day as ${digits}`;
  };

/** Hours, minutes and seconds, as many of them as there are. */
const timeAt = (start: number) =>
  rule((value) => /^(([01]\d|2[0-3])([0-5]\d)*)?$/.test(value.slice(start)), 'there is no such time of day');

const companyPrefix = matches(/^\d{4}/, 'it must start with a GS1 company prefix, of at least 4 digits');
const checkPair: Rule = (value) => {
  const expected = checkPairFor(value.slice(0, -2));
  return value.endsWith(expected)
    ? undefined
    : `its check characters are ${value.slice(-2)} and should be ${expected}`;
};
const isOneOf = (place: string, total: string) => Number(place) >= 1 && Number(place) <= Number(total);

/** Coordinates count ten-millionths of a degree, from the South Pole and from the 180th meridian. */
const STEPS_PER_DEGREE = 10_000_000;
const isOnEarth = (value: string) =>
  Number(value.slice(0, 10)) <= 180 * STEPS_PER_DEGREE && Number(value.slice(10)) <= 360 * STEPS_PER_DEGREE;

/** Every row whose pattern matches the identifier applies, in order. */
const rules = (): [identifiers: RegExp, ...rules: Rule[]][] => [
  [/^(?!8010)/, matches(/^[^#]*$/, 'it may not hold the character "#"')],
  [/^(401|7023|8004|8010|8013|8014)$/, companyPrefix],
  [/^42[35]$/, lengths(3, 6, 9, 12, 15)],
  [
    /^(43[01][0-6]|4320|725[34679])$/,
    rule((value) => !/%(?![\da-f]{2})/i.test(value), 'a % must be followed by two hexadecimal digits'),
  ],
  [/^43[01]7$/, matches(/^[A-Z]{2}$/, 'it must be two capital letters')],
  [/^4309$/, rule(isOnEarth, 'there is no such latitude or longitude')],
  [/^432[1-3]$/, matches(/^[01]$/, 'it must be 0 or 1')],
  [/^432[45]$/, timeAt(6)],
  [/^433[0-3]$/, matches(/^\d{6}-?$/, 'only a minus sign may follow its 6 digits')],
  [/^(4326|7006)$/, exactDateAt(0)],
  [/^7007$/, lengths(6, 12), exactDateAt(0), exactDateAt(6)],
  [/^7011$/, lengths(6, 10)],
  [/^8008$/, lengths(8, 10, 12)],
  [/^(7003|7011|8008)$/, exactDateAt(0), timeAt(6)],
  [/^7040$/, matches(/[\w-]$/, 'it must end in a letter, a digit, - or _')],
  [/^725[01]$/, exactDateAt(0, 4), timeAt(8)],
  [/^7252$/, matches(/^[0129]$/, 'it must be 0, 1, 2 or 9')],
  [
    /^7258$/,
    rule(
      (value) => value[1] === '/' && isOneOf(value.charAt(0), value.charAt(2)),
      'it must be a place in a sequence, like 1/2',
    ),
  ],
  [
    /^8001$/,
    matches(/^(?!0{4}).{4}(?!0{5}).{5}(?!0{3})/, 'its width, length and core diameter may not be 0'),
    matches(/[019].$/, 'its winding direction must be 0, 1 or 9'),
  ],
  [/^8003$/, matches(/^0/, 'it must start with 0')],
  [
    /^80[02]6$/,
    rule((value) => isOneOf(value.slice(14, 16), value.slice(16)), 'its piece must be from 1 to its total'),
  ],
  [/^8007$/, rule(isIban, 'it is not an IBAN with the right check digits')],
  [/^8010$/, matches(/^[#\-/\dA-Z]*$/, 'it may hold only digits, capital letters, #, - and /')],
  [/^8011$/, matches(/^(0$|[1-9])/, 'it may not start with 0')],
  [/^801[34]$/, checkPair],
  [/^8014$/, matches(/\D/, 'it may not be all digits')],
  [
    /^8030$/,
    matches(/^[\w-]+={0,2}$/, 'it may hold only letters, digits, - and _, and up to two = at its end'),
  ],
];

let table: ReturnType<typeof rules> | undefined;

export function strictProblem(ai: string, value: string): string | undefined {
  table ??= rules();
  return table
    .flatMap(([identifiers, ...applying]) => (identifiers.test(ai) ? applying : []))
    .map((check) => check(value))
    .find((problem) => problem !== undefined);
}
