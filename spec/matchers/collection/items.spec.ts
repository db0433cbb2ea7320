import { expect } from 'chai';
import {
  contains,
  everyItem,
  greaterThan,
  hasAnyOf,
  hasItem,
  hasItemInArray,
  hasItems,
  hasNoneOf,
  hasProperties,
  isIn,
  lessThan,
  not,
  oneOf,
  startsWith,
} from 'charmest';
import { fails, failureOf, judges, passes, refuses } from '../../support/expectations.js';
import { generate, range } from '../../support/samples.js';

const everyKindOf = (...items: number[]) => [items, new Set(items), Uint8Array.from(items), generate(...items)];

const users = [
  { id: 1, name: 'jo', age: 30 },
  { id: 2, name: 'al', age: 12 },
];

describe('everyItem', () => {
  it('takes any iterable, and lists every index', () => {
    judges(everyItem(greaterThan(0)), [...everyKindOf(1, 2), []], everyKindOf(1, 0));
    passes(new Map([['a', 1]]), everyItem(contains('a', 1)));
    fails(
      [-1, 1, -2],
      everyItem(greaterThan(0)),
      `
      Expected: every item is a value greater than <0>
           but: an item at [0]: <-1> was less than <0>
                an item at [2]: <-2> was less than <0>`,
    );
  });

  it('joins the paths of nested matchers', () => {
    fails(
      { orders: [{ total: 1 }, { total: 0 }] },
      hasProperties({ orders: everyItem(hasProperties({ total: greaterThan(0) })) }),
      `
      Expected: an object with { orders: every item is an object with { total: a value greater than <0> } }
           but: orders[1].total: <0> was equal to <0>`,
    );
  });

  it('takes no string for a collection', () =>
    fails(
      '',
      everyItem(startsWith('a')),
      `
      Expected: every item is a string starting with "a"
           but: was a string ("")
                hint: a string is not a collection. Use containsString(), or spread it.`,
    ));

  it('refuses a second matcher', () =>
    refuses(
      () => everyItem(lessThan(1), lessThan(2)),
      'everyItem() was given too many arguments. Combine matchers with allOf().',
    ));

  it('refuses a value', () =>
    refuses(
      () => everyItem(1),
      'everyItem() needs a matcher, but got <1>. To compare with a value, wrap it in equalTo().',
    ));
});

describe('hasItem and hasItems', () => {
  it('find a value or a matcher', () => {
    judges(hasItems(2, lessThan(2), 2), everyKindOf(1, 2), everyKindOf(2));
    judges(hasItemInArray(1), [[1], Uint8Array.of(1)], [new Set([1])]);
    fails(
      [],
      hasItem(1),
      `
      Expected: a collection containing <1>
           but: was empty`,
    );
    fails(
      range(12),
      hasItem(-1),
      `
      Expected: a collection containing <-1>
           but: mismatches were: [was <0>, was <1>, was <2>, was <3>, was <4>, was <5>, was <6>, was <7>, was <8>,
                    was <9>, … 2 more]`,
    );
  });

  it('point to the nearest of several objects', () => {
    fails(
      users,
      hasItem({ id: 2, name: 'al', age: 13 }),
      `
      Expected: a collection containing <{ id: 2, name: "al", age: 13 }>
           but: mismatches were found in all 2 items, and the nearest is:
                [1].age: expected <13>, was <12> (in the item with id 2)`,
    );
    fails(
      users,
      hasItem(hasProperties({ id: 2, age: 13 })),
      `
      Expected: a collection containing an object with { id: <2>, age: <13> }
           but: mismatches were found in all 2 items, and the nearest is:
                [1].age: was <12> (in the item with id 2)`,
    );
    fails(
      users,
      hasItem(hasProperties({ id: 3 })),
      `
      Expected: a collection containing an object with { id: <3> }
           but: mismatches were:
                [0].id: was <1> (in the item with name "jo")
                [1].id: was <2> (in the item with name "al")`,
    );
  });

  it('explain each of a few items if two are equally near', () =>
    fails(
      [
        { a: 1, b: 1 },
        { a: 2, b: 2 },
      ],
      hasItem(hasProperties({ a: 2, b: 1 })),
      `
      Expected: a collection containing an object with { a: <2>, b: <1> }
           but: mismatches were:
                [0].a: was <1>
                [1].b: was <2>`,
    ));

  it('give no hint about spreading among lists', () =>
    expect(failureOf([[1], [2]], hasItems([3])).message).not.to.include('hint'));

  it('hint at a list that was not spread', () =>
    fails(
      [1],
      hasItems([1]),
      `
      Expected: (a collection containing <[1]>)
           but: a collection containing <[1]>: mismatches were: [was <1>]
                hint: the one item given is itself a list. To match its items, spread it: (...items).`,
    ));

  it('refuse too many items, or none', () => {
    refuses(() => hasItem(1, 2), 'hasItem() was given too many arguments. For several items use hasItems().');
    refuses(() => hasItems(), 'hasItems() needs at least one item, but got none.');
  });
});

describe('hasAnyOf and hasNoneOf', () => {
  it('are opposites', () => {
    judges(hasAnyOf(2, 9, [0]), [[1, 2], [[0]]], [[1], []]);
    judges(hasNoneOf(2, 0), [[1, -0], []], [[0], null]);
    fails(
      [1, 2, 9],
      hasNoneOf(2, greaterThan(8)),
      `
      Expected: a collection containing none of [<2>, a value greater than <8>]
           but: had <2> at [1]
                had <9> at [2]`,
    );
    fails(
      [1, 2],
      not(hasAnyOf(2)),
      `
      Expected: not a collection containing any of [<2>]
           but: had <2> at [1]`,
    );
  });

  it('do not pass on a list that was not spread', () => {
    passes([['b']], hasNoneOf(['a']));
    fails(
      ['a'],
      hasNoneOf(['a']),
      `
      Expected: a collection containing none of [<["a"]>]
           but: was <["a"]>
                hint: the one item given is itself a list. To match its items, spread it: (...items).`,
    );
  });
});

describe('isIn and oneOf', () => {
  it('compare deeply', () => {
    judges(isIn(generate({ id: 1 }, NaN)), [{ id: 1 }, NaN], [1]);
    fails(
      3,
      oneOf(1, 2),
      `
      Expected: one of {<1>, <2>}
           but: was <3>`,
    );
  });

  it('do not pass on a list that was not spread', () =>
    fails(
      'a',
      not(oneOf(['a'])),
      `
      Expected: not one of {<["a"]>}
           but: was "a"
                hint: the one item given is itself a list. To match its items, spread it: (...items).
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    ));

  it('refuse a string for a collection', () =>
    refuses(() => isIn('abc'), 'isIn() needs a collection, but got "abc". To list the values, use oneOf().'));
});
