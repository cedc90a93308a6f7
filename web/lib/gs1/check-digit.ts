/** The GS1 modulo-10 check digit for `digits`: weights of 3 and 1 alternate, from 3 at the right. */
export function checkDigitFor(digits: string): string {
  let sum = 0;
  for (let fromRight = 0; fromRight < digits.length; fromRight++) {
    sum += Number(digits[digits.length - 1 - fromRight]) * (fromRight % 2 === 0 ? 3 : 1);
  }
  return String((10 - (sum % 10)) % 10);
}

/** What is wrong with the last digit of `digits`, or undefined when it checks. */
export function checkDigitProblem(digits: string): string | undefined {
  const expected = checkDigitFor(digits.slice(0, -1));
  return digits.endsWith(expected)
    ? undefined
    : `its check digit is ${digits.at(-1)} and should be ${expected}`;
}

/** GS1's 82 characters, each at the place of its value. */
const CHARACTERS_82 = `!"%&'()*+,-./0123456789:;<=>?ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz`;
const CHECK_CHARACTERS = '23456789ABCDEFGHJKLMNPQRSTUVWXYZ';
const PRIME_WEIGHTS = [
  2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83,
];

/** The two check characters of a model number: its values, weighted from the right, modulo 1021 in base 32. */
export function checkPairFor(text: string): string {
  const weighted = [...text]
    .reverse()
    .map((character, fromRight) => CHARACTERS_82.indexOf(character) * (PRIME_WEIGHTS[fromRight] ?? 0));
  const sum = weighted.reduce((total, term) => total + term, 0) % 1021;
  return CHECK_CHARACTERS.charAt(Math.floor(sum / 32)) + CHECK_CHARACTERS.charAt(sum % 32);
}

/** ISO 13616: with its first four characters moved to the end and A to Z as 10 to 35, it is 1 modulo 97. */
export function isIban(text: string): boolean {
  if (!/^[A-Z]{2}\d{2}[A-Z\d]+$/.test(text)) return false;
  const digits = [...(text.slice(4) + text.slice(0, 4))].map((character) => Number.parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}
