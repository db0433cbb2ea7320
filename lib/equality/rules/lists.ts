import { hasHoles, indexesOf, isDetached } from '../../reflect/kind.js';
import { mix } from '../hash-mixing.js';
import { haveSameBytes } from '../same-bytes.js';
import type { Digest, Rule, Walk } from '../walk.js';

type List = ArrayLike<unknown>;

/** Compares by index, in time that depends on the number of items rather than the length. A hole is not `undefined`. */
function compareSparse(actual: List, expected: List, walk: Walk): boolean {
  return (
    walk.part('length', actual.length, expected.length) &&
    indexesOf(expected).every((index) =>
      index in actual ? walk.part(index, actual[index], expected[index]) : walk.missing(index, expected[index]),
    ) &&
    indexesOf(actual).every((index) => index in expected || walk.unexpected(index, actual[index]))
  );
}

export const ARRAY: Rule<List> = {
  compare: (actual, expected, walk) =>
    hasHoles(actual) || hasHoles(expected) ? compareSparse(actual, expected, walk) : walk.items(actual, expected),
  hash(array, digest) {
    let hash = array.length | 0;
    if (hasHoles(array)) for (const index of indexesOf(array)) hash = mix(hash, digest.of(array[index]));
    else for (let index = 0; index < array.length; index++) hash = mix(hash, digest.of(array[index]));
    return hash;
  },
};

/** Equal bytes mean equal arrays. Different bytes may still be equal numbers, since NaN has many bit patterns. */
function compareNumbers(actual: Uint8Array, expected: Uint8Array, walk: Walk): boolean {
  walk.charge(expected.length);
  if (expected.length === 0 && isDetached(actual) !== isDetached(expected)) return walk.changed(actual, expected);
  return haveSameBytes(actual, expected) || walk.items(actual, expected);
}

function hashNumbers(numbers: List, digest: Digest): number {
  let hash = 0;
  for (let index = 0; index < numbers.length; index++) hash = mix(hash, digest.of(numbers[index]));
  return hash;
}

export const TYPED_ARRAY: Rule<Uint8Array> = { compare: compareNumbers, hash: hashNumbers };
