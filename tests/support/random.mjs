/**
 * Uniform numbers in [0, 1), the same for the same seed (a Weyl sequence through a 32-bit mixer).
 * @param {number} seed
 */
export function seededRandom(seed) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** @param {string} digits */
export function withCheckDigit(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

/**
 * Never starts with 0, which would make it a UPC-A.
 * @param {() => number} random
 */
export function randomEan13(random) {
  return withCheckDigit(String(Math.floor(1e11 + random() * 9e11)));
}
