/**
 * @template T
 * @param {T[]} list of plain data
 */
export function distinct(list) {
  return [...new Map(list.map((item) => [JSON.stringify(item), item])).values()];
}
