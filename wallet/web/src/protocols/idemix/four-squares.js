/**
 * Four numbers whose squares add up to that one, which Lagrange showed always exist.
 *
 * @param {bigint} number below 2 to the 63
 */
export function fourSquares(number) {
  const roots = number >= 0n && split(number, 4n);
  if (!roots) {
    throw new RangeError("A negative number is no sum of squares");
  }
  return roots;
}

/**
 * Takes the largest square first, so each remainder has about half the bits of the last.
 *
 * @param {bigint} number
 * @param {bigint} count
 * @returns {bigint[] | undefined}
 */
function split(number, count) {
  if (number === 0n) {
    return Array(Number(count)).fill(0n);
  }
  if (count === 0n || (count === 3n && number % 8n === 7n)) {
    return undefined;
  }
  if (number % 4n === 0n) {
    // Multiples of four have few splits, so search the quotient and double its roots.
    return split(number / 4n, count)?.map((root) => 2n * root);
  }
  for (let root = squareRoot(number); root > 0n && root * root >= number / count; root--) {
    const others = split(number - root * root, count - 1n);
    if (others) {
      return [...others, root];
    }
  }
  return undefined;
}

/** @param {bigint} number */
function squareRoot(number) {
  let root = BigInt(Math.ceil(Math.sqrt(Number(number))));
  while (root * root > number) {
    root--;
  }
  return root;
}
