/** Returns the array if it has room for so many items, and otherwise a copy that has twice that room. */
export function withRoom<T extends Int16Array | Int32Array | Uint32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * length);
  larger.set(array);
  return larger;
}
