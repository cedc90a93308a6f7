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
