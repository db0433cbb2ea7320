// Names that mean something else in Chai and Jest.
import { expect } from 'chai';
import * as h from 'charmest';
import { refuses } from '../support/expectations.js';

const hintsFor = (actual: unknown, matcher) => h.mismatchOf(matcher, actual).match(/(?<=\nhint: ).*/g) ?? [];
const failing = () => {
  throw new Error('the disk is full');
};

const PATH = 'a name with dots or brackets is one key here. For a path, use hasPropertyAtPath().';
const EXACT_ARRAY = 'arrayContaining() wants exactly these items. To allow others, use hasItems().';
const NO_MAP = 'a list or a Set is not a map. Use hasItem().';

const GUESSES: [actual: unknown, guess: () => unknown, hint: string, right: () => any][] = [
  [
    [1, 2, 3],
    () => h.contains(2),
    'contains() wants exactly these items. To look for one among others, use hasItem().',
    () => h.hasItem(2),
  ],
  [[1, 2, 3], () => h.arrayContaining(3, 1), EXACT_ARRAY, () => h.hasItems(3, 1)],
  [[1, 2, 3], () => h.arrayContaining([3, 1]), EXACT_ARRAY, () => h.hasItems(3, 1)],
  [
    { a: 1 },
    () => h.contains({ a: 1 }),
    'an object is not a collection. Use hasProperties(), hasKey() or hasValue().',
    () => h.hasProperties({ a: 1 }),
  ],
  [[1], () => h.hasLength(1), 'for this kind of collection, use hasSize().', () => h.hasSize(1)],
  [new Set([1]), () => h.arrayWithSize(1), 'for this kind of collection, use hasSize().', () => h.hasSize(1)],
  ['a', () => h.iterableWithSize(1), 'for a string, use hasSize().', () => h.hasSize(1)],
  [{ a: 1 }, () => h.hasSize(1), 'to count the keys of an object, use aMapWithSize().', () => h.aMapWithSize(1)],
  [{}, () => h.empty(), 'for an object with no keys, use anEmptyMap().', () => h.anEmptyMap()],
  [{ a: { b: 1 } }, () => h.hasProperty('a.b'), PATH, () => h.hasPropertyAtPath('a.b')],
  [{ a: [1] }, () => h.hasProperties({ 'a[0]': 1 }), PATH, () => h.hasPropertyAtPath('a[0]', 1)],
  [[{ b: 1 }], () => h.hasProperty('[0].b'), PATH, () => h.hasPropertyAtPath('[0].b')],
  [{ a: { b: 1 } }, () => h.hasKey('a.b'), PATH, () => h.hasPropertyAtPath('a.b')],
  [
    new Map([['a', 1]]),
    () => h.hasProperty('a'),
    'the entries of a Map are not properties. Use hasKey() or hasEntry().',
    () => h.hasKey('a'),
  ],
  [
    { a: 1, b: 2 },
    () => h.hasKey(['a', 'b']),
    'this takes one key. For several, use allOf(hasKey(...), ...).',
    () => h.allOf(h.hasKey('a'), h.hasKey('b')),
  ],
  [new Set([1]), () => h.hasKey(1), NO_MAP, () => h.hasItem(1)],
  [[1], () => h.hasValue(1), NO_MAP, () => h.hasItem(1)],
  [['a'], () => h.containsString('a'), 'to look for an item in a list, use hasItem().', () => h.hasItem('a')],
  [
    { a: 1 },
    () => h.sameInstance({ a: 1 }),
    'the two are equal. If that is enough, use equalTo().',
    () => h.equalTo({ a: 1 }),
  ],
  [
    0.1 + 0.2,
    () => h.is(0.3),
    'the numbers differ by a rounding error. To allow for that, use closeTo().',
    () => h.closeTo(0.3, 1e-9),
  ],
  [
    failing,
    () => h.throws().withMessage('full'),
    'the message has to be equal. For a part of it, use withMessageContaining().',
    () => h.throws().withMessageContaining('full'),
  ],
];

describe("a newcomer's first guess", () => {
  for (const [actual, guess, hint, right] of GUESSES) {
    it(`gets a hint that works: ${h.descriptionOf(guess() as h.Matcher)}`, () => {
      expect(hintsFor(actual, guess())).to.include(hint);
      expect(right().matches(actual)).to.equal(true);
    });
  }

  it('gets a hint to settle a function first', () => {
    expect(hintsFor(failing, h.rejected())).to.deep.equal([
      'assert on await settled(promise), with fulfilled() or rejected().',
    ]);
  });

  it('gets no hint where the other matcher would not help', () => {
    const cases = [
      [[1, 2, 3], h.contains(5)],
      [[1, 2, 3], h.contains(1, 2)],
      [[1, 2, 3], h.array(1)],
      [[1, 2], h.arrayContaining(2, 1)],
      ['abc', h.hasLength(2)],
      [5, h.hasLength(2)],
      [{ 'a.c': 1 }, h.hasProperty('a.b')],
      [new Map(), h.hasProperty('a')],
      [{ a: 1 }, h.sameInstance({ a: 2 })],
      [0.31, h.is(0.3)],
      [5.5, h.is(Infinity)],
      [failing, h.throws().withMessage('empty')],
    ] as const;
    for (const [actual, matcher] of cases) expect(hintsFor(actual, matcher), String(matcher)).to.deep.equal([]);
  });

  it('gets a remedy when it is refused', () => {
    refuses(
      () => (h.a as any)('string'),
      'a() needs a function as its second argument, but got undefined. To check a type, use instanceOf(), as in instanceOf(String).',
    );
    refuses(
      () => h.hasProperty(['a', 'b'] as any),
      'hasProperty() needs a property name, but got <["a", "b"]>. For a path use hasPropertyAtPath().',
    );
  });
});
