/**
 * The first item for each key.
 *
 * @template T
 * @param {T[]} list
 * @param {(item: T) => unknown} keyOf gives plain data
 */
export function distinct(list, keyOf = (item) => item) {
  const seen = new Set();
  return list.filter((item) => {
    const key = JSON.stringify(keyOf(item));
    return !seen.has(key) && seen.add(key);
  });
}
