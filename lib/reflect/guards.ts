export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined;
}

export function isPrimitive(value: unknown): boolean {
  return typeof value !== 'function' && !isObject(value);
}

/** False for a revoked proxy, on which every operation throws. */
export function isReadable(value: object): boolean {
  try {
    Object.getPrototypeOf(value);
    return true;
  } catch {
    return false;
  }
}

export function isArray(value: unknown): value is readonly unknown[] {
  return isObject(value) && isReadable(value) && Array.isArray(value);
}

/** Whether two lists hold the very same values. */
export function areIdentical(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => Object.is(item, other[index]));
}
