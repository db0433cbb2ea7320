import {
  a,
  an,
  array,
  arrayContaining,
  arrayContainingInAnyOrder,
  assertThat,
  contains,
  containsInAnyOrder,
  containsInRelativeOrder,
  containsOnly,
  greaterThan,
  greaterThanOrEqualTo,
  hasSize,
  nullValue,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';
import { Box, counting, generate, Person, range, withSettings } from '../../support/samples.js';

const everyKindOf = (...items: number[]) => [items, new Set(items), Uint8Array.from(items), generate(...items)];
const users = [
  { id: 1, name: 'jo', age: 30 },
  { id: 2, name: 'al', age: 12 },
];

describe('contains', () => {
  it('wants exactly these items, in order', () => {
    judges(contains(1, greaterThan(1)), everyKindOf(1, 2), [...everyKindOf(2, 1), [1], [1, 2, 3]]);
    fails(
      [1, 5],
      contains(1, 2, 3),
      `
      Expected: iterable containing [<1>, <2>, <3>]
           but: item 1: was <5>, in <[1, 5]>`,
    );
    fails(
      [users[0], new Box(1)],
      contains({ ...users[0], age: 31 }),
      `
      Expected: iterable containing [<{ id: 1, name: "jo", age: 31 }>]
           but: item [0].age: expected <31>, was <30> (in the item with id 1)
                not matched: <Box { content: 1 }> at [1]`,
    );
  });

  it('lines the items up when one is missing', () =>
    fails(
      ['placed', 'packed', 'shipped', 'delivered', 'signed'],
      contains('placed', 'paid', 'packed', 'shipped', 'delivered', 'signed'),
      `
      Expected: iterable containing ["placed", "paid", "packed", "shipped", "delivered", "signed"]
           but: item 1: was "packed"
                with the items lined up:
                  [1]: missing "paid"`,
    ));

  it('has forms for arrays only', () => {
    judges(arrayContaining(1), [[1], Uint8Array.of(1)], [new Set([1])]);
    judges(array(), [[]], [[1]]);
    fails(
      [1, 3, 4],
      array(1, 2),
      `
      Expected: [<1>, <2>]
           but: array length was <3>
                element <1>: was <3>, in <[1, 3, 4]>`,
    );
  });

  it('refuses no items, and a factory that was not called', () => {
    refuses(() => contains(), 'contains() needs at least one item, but got none. For no items use empty().');
    refuses(() => contains(nullValue), 'nullValue is a matcher factory that was not called. Write nullValue().');
  });
});

describe('containsInAnyOrder', () => {
  it('finds a pairing whenever there is one', () => {
    judges(containsInAnyOrder(greaterThan(0), 1), everyKindOf(1, 2), [[1], [1, 2, 3]]);
    judges(arrayContainingInAnyOrder(2, 1), [[1, 2]], [new Set([1, 2])]);
    judges(containsInAnyOrder(), [[]], [[1]]);
  });

  it('counts duplicates, and lists what is extra and missing', () => {
    fails(
      [1, 1, 2],
      containsInAnyOrder(1, 2, 2),
      `
      Expected: iterable with items [<1>, <2>, <2>] in any order
           but: not matched: <1> at [1]
                no item matches: <2>`,
    );
    fails(
      [1],
      containsInAnyOrder(1, 2),
      `
      Expected: iterable with items [<1>, <2>] in any order
           but: no item matches: <2> in <[1]>`,
    );
  });

  it('keeps a long list of wanted rows brief', () => {
    const wide = (id) => ({ id, text: 'x'.repeat(50), more: 'y'.repeat(50) });
    fails(
      range(12).map(wide),
      containsInAnyOrder(...range(13).map(wide)),
      `
      Expected: iterable with items [<{ id: 0, … }>, <{ id: 1, … }>, <{ id: 2, … }>, <{ id: 3, … }>, <{ id: 4, … }>,
                    <{ id: 5, … }>, <{ id: 6, … }>, <{ id: 7, … }>, <{ id: 8, … }>, <{ id: 9, … }>,
                    … 3 more] in any order
           but: no item matches: <{ id: 12, text: "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx",
                    more: "yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy" }> in
                  <[{ id: 0, text: "xxxxxxxxxxxxxxxxxxxxxxx"… 18 more …"xxxxxxxxx",
                    more: "yyyyyyyyyyyyyyyyyyyyyyy"… 18 more …"yyyyyyyyy" },
                    { id: 1, text: "xxxxxxxxxxxxxxxxxxxxxxx"… 18 more …"xxxxxxxxx",
                    more: "yyyyyyyyyyyyyyyyyyyyyyy"… 18 more …"yyyyyyyyy" }, … 10 more]>`,
    );
  });

  it('diffs a near pair', () => {
    fails(
      [...users, { id: 7 }],
      containsInAnyOrder({ id: 2, name: 'al', age: 13 }, users[0]),
      `
      Expected: iterable with items [<{ id: 2, name: "al", age: 13 }>, <{ id: 1, name: "jo", age: 30 }>] in any order
           but: not matched: <{ id: 2, name: "al", age: 12 }> at [1]
                  nearest to <{ id: 2, name: "al", age: 13 }>, but:
                  age: expected <13>, was <12>
                not matched: <{ id: 7 }> at [2]`,
    );
    fails(
      [1, 2],
      containsInAnyOrder(2, greaterThan(5)),
      `
      Expected: iterable with items [<2>, a value greater than <5>] in any order
           but: not matched: <1> at [0]
                  nearest to a value greater than <5>, but:
                  <1> was less than <5>`,
    );
  });

  it('hints at a list that was not spread', () =>
    fails(
      [1, 2],
      containsInAnyOrder([1, 2]),
      `
      Expected: iterable with items [<[1, 2]>] in any order
           but: not matched: <1> at [0]
                not matched: <2> at [1]
                no item matches: <[1, 2]>
                hint: the one item given is itself a list. To match its items, spread it: (...items).`,
    ));
});

describe('containsInRelativeOrder', () => {
  it('allows other items between', () => {
    judges(containsInRelativeOrder(1, 3), [...everyKindOf(1, 2, 3), counting()], [[2]]);
    fails(
      [3, 1, 2],
      containsInRelativeOrder(1, 3),
      `
      Expected: iterable containing [<1>, <3>] in relative order
           but: <3> was not found after <1> at [1] in <[3, 1, 2]>
                it comes too early, at [0]`,
    );
  });

  it('does not call an item too early that it has used already', () => {
    fails(
      ['a', 'b'],
      containsInRelativeOrder('a', 'a'),
      `
      Expected: iterable containing ["a", "a"] in relative order
           but: "a" was not found after "a" at [0] in <["a", "b"]>
                the one at [0] was already used for an earlier item`,
    );
    fails(
      [5, 1, 0],
      containsInRelativeOrder(greaterThan(2), 1, 5),
      `
      Expected: iterable containing [a value greater than <2>, <1>, <5>] in relative order
           but: <5> was not found after <1> at [1] in <[5, 1, 0]>
                the one at [0] was already used for an earlier item`,
    );
    fails(
      ['a', 'a', 'b'],
      containsInRelativeOrder('a', 'b', 'a'),
      `
      Expected: iterable containing ["a", "b", "a"] in relative order
           but: "a" was not found after "b" at [2] in <["a", "a", "b"]>
                it comes too early, at [1]`,
    );
  });
});

describe('containsOnly', () => {
  it('wants each item to meet some matcher, and each matcher some item', () => {
    judges(containsOnly(1, greaterThan(1)), [[2, 1, 1, 3]], [[1], [], counting()]);
    fails(
      ['a', 'x'],
      containsOnly('a', 'b'),
      `
      Expected: a collection containing only ["a", "b"]
           but: had 1 unexpected item: [1] "x"
                no item matches: "b"`,
    );
  });

  it('explains a stray item against every matcher', () => {
    const adult = an('adult', (person) => assertThat(person.age, greaterThanOrEqualTo(18)));
    const short = a('4-letter name', (person) => assertThat(person.name, hasSize(4)));
    fails(
      [new Person('john', 28), new Person('sophie', 12)],
      containsOnly(adult, short),
      `
      Expected: a collection containing only [an adult, a 4-letter name]
           but: had 1 unexpected item: [1] <Person { name: "sophie", age: 12 }>
                  is not an adult: <12> was less than <18>
                  is not a 4-letter name: string length was <6>, in "sophie"`,
    );
  });

  it('explains it against the nearest alone, when there are too many to list', () => {
    const order = (id, status = 'PAID') => ({ id, status });
    withSettings({ maxListedItems: 2 }, () =>
      fails(
        [order(1), order(2), order(3)],
        containsOnly(order(1), order(2), order(3, 'DUE')),
        `
        Expected: a collection containing only [<{ id: 1, status: "PAID" }>, <{ id: 2, status: "PAID" }>, … 1 more]
             but: had 1 unexpected item: [2] <{ id: 3, status: "PAID" }>
                    nearest to <{ id: 3, status: "DUE" }>, but:
                    status: expected "DUE", was "PAID"
                  no item matches: <{ id: 3, status: "DUE" }>`,
      ),
    );
  });
});
