// Floating-point sums differ from the exact value by less than this share of it.
const NOISE = 1e-12;
const FEWEST_DIGITS = 3;

/**
 * A decimal, with a point or a comma, or a fraction. Anything else gives no reading.
 * @param {string} text
 * @returns {number[]} Each way to read it: "1,250" may be either.
 */
export function readings(text) {
  const spellings = [text.replaceAll(",", "."), text.replace(/,(?=\d{3}(\D|$))/g, "")];
  return spellings
    .map((spelled) => {
      const [, above, below = 1] = /^\s*(\d*\.?\d+(?:e[+-]?\d+)?)\.?\s*(?:\/\s*(\d+)\s*)?$/.exec(spelled) ?? [];
      return above / below;
    })
    .filter(Number.isFinite);
}

/**
 * A value with at most two decimals, or at most four digits, must be given exactly. Any other may be rounded correctly
 * to three or more digits, but not to tens.
 * @param {number} answer
 * @param {number} value
 * @returns {boolean}
 */
export function isRight(answer, value) {
  const same = (/** @type {number} */ a, /** @type {number | string} */ b) => Math.abs(a - Number(b)) <= NOISE * a;
  if (same(value, answer)) return true;
  if (same(value, value.toFixed(2)) || same(value, value.toPrecision(4))) return false;
  // A value halfway between two roundings may go either way.
  const neighbours = [value * (1 - NOISE), value * (1 + NOISE)];
  for (let digits = Math.max(FEWEST_DIGITS, Math.floor(Math.log10(value)) + 1); digits < 13; digits++) {
    if (neighbours.some((near) => same(answer, near.toPrecision(digits)))) return true;
  }
  return false;
}
