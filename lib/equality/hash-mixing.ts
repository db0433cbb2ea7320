/** Combines two hashes so that their order matters. If the order must not matter, add the hashes instead. */
export function mix(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}

const float = /* @__PURE__ */ new Float64Array(1);
const floatHalves = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

export function hashNumber(number: number): number {
  if ((number | 0) === number) return number | 0;
  // NaN has many bit patterns, which are all equal.
  if (Number.isNaN(number)) return 0x7ff8;
  float[0] = number;
  return mix(floatHalves[0], floatHalves[1]);
}

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

/** For an object, a function or a symbol that is equal only to itself. */
export function hashIdentity(value: object | symbol): number {
  try {
    if (!identities.has(value as object)) identities.set(value as object, ++identityCount);
    return identities.get(value as object) as number;
  } catch {
    // A registered symbol cannot be a weak key, and in older engines no symbol can.
    return hashText((value as symbol).toString());
  }
}
