import {
  arrayWithSize,
  empty,
  emptyArray,
  emptyIterable,
  hasLength,
  hasSize,
  iterableWithSize,
  lessThan,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';
import { counting, generate } from '../../support/samples.js';

const everyKindOf = (...items: number[]) => [items, new Set(items), Uint8Array.from(items), generate(...items)];

describe('the size matchers', () => {
  it('measure what each is for', () => {
    judges(
      hasSize(2),
      [
        ...everyKindOf(1, 2),
        'ab',
        new Map([
          [1, 1],
          [2, 2],
        ]),
      ],
      [[1], { length: 2 }],
    );
    judges(iterableWithSize(lessThan(2)), [generate(1)], ['a']);
    judges(arrayWithSize(1), [[0]], [new Set([1])]);
    judges(hasLength(1), ['a'], [['a']]);
    fails(
      [1],
      hasSize(2),
      `
      Expected: a collection with size <2>
           but: collection size was <1>, in <[1]>`,
    );
    fails(
      'abc',
      hasLength(lessThan(3)),
      `
      Expected: a string with length a value less than <3>
           but: length <3> was equal to <3>, in "abc"`,
    );
  });

  it('know what is empty', () => {
    judges(empty(), [...everyKindOf(), '', new Map()], ['a', {}, counting()]);
    judges(emptyIterable(), [generate()], ['']);
    fails(
      [1],
      empty(),
      `
      Expected: an empty collection
           but: was <[1]>`,
    );
    fails(
      [1],
      emptyArray(),
      `
      Expected: an empty array
           but: array size was <1>, in <[1]>`,
    );
  });

  it('refuse a size that nothing has', () =>
    refuses(() => hasSize(-1), 'hasSize() needs a whole number that is not negative, or a matcher, but got <-1>.'));
});
