import {
  aMapWithSize,
  anEmptyMap,
  array,
  arrayContaining,
  arrayContainingInAnyOrder,
  arrayWithSize,
  a,
  an,
  assertThat,
  contains,
  containsInAnyOrder,
  containsInRelativeOrder,
  containsOnly,
  distinct,
  empty,
  emptyArray,
  emptyIterable,
  everyItem,
  greaterThan,
  greaterThanOrEqualTo,
  hasAnyOf,
  hasEntry,
  hasItem,
  hasItemInArray,
  hasItems,
  hasKey,
  hasLength,
  hasNoneOf,
  hasProperties,
  hasSize,
  hasValue,
  isIn,
  iterableWithSize,
  lessThan,
  not,
  nullValue,
  oneOf,
  sortedBy,
  startsWith,
} from 'charmest';
import { fails, judges, passes, refuses } from '../../support/expectations.js';
import { Box, counting, generate, Person, range, withSettings } from '../../support/samples.js';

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
           but: orders[1].total: expected a value greater than <0>, but <0> was equal to <0>`,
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
                [1].age: expected <13>, was <12> (in the item with id 2)`,
    );
    fails(
      users,
      hasItem(hasProperties({ id: 3 })),
      `
      Expected: a collection containing an object with { id: <3> }
           but: mismatches were:
                [0].id: expected <3>, was <1> (in the item with name "jo")
                [1].id: expected <3>, was <2> (in the item with name "al")`,
    );
  });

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

describe('contains', () => {
  it('wants exactly these items, in order', () => {
    judges(contains(1, greaterThan(1)), everyKindOf(1, 2), [...everyKindOf(2, 1), [1], [1, 2, 3]]);
    fails(
      [1, 5],
      contains(1, 2, 3),
      `
      Expected: iterable containing [<1>, <2>, <3>]
           but: item 1: expected <2>, was <5>
                no item was <3>`,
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
      [1, 3, 4, 5, 6],
      contains(1, 2, 3, 4, 5, 6),
      `
      Expected: iterable containing [<1>, <2>, <3>, <4>, <5>, <6>]
           but: item 1: expected <2>, was <3>
                with the items lined up:
                  [1]: missing <2>`,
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
                element <1>: expected <2>, was <3>
                not matched: <4> at [2]`,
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
           but: had 1 unexpected item:
                [1] "x"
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
           but: had 1 unexpected item:
                [1] <Person { name: "sophie", age: 12 }>
                  is not an adult: <12> was less than <18>
                  is not a 4-letter name: string length was <6>
                                          in "sophie"`,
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
             but: had 1 unexpected item:
                  [2] <{ id: 3, status: "PAID" }>
                    nearest to <{ id: 3, status: "DUE" }>, but:
                    status: expected "DUE", was "PAID"
                  no item matches: <{ id: 3, status: "DUE" }>`,
      ),
    );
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
           but: collection size was <1>
                in <[1]>`,
    );
    fails(
      'abc',
      hasLength(lessThan(3)),
      `
      Expected: a string with length a value less than <3>
           but: length <3> was equal to <3>
                in "abc"`,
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
           but: array size was <1>
                in <[1]>`,
    );
  });

  it('refuse a size that nothing has', () =>
    refuses(() => hasSize(-1), 'hasSize() needs a whole number that is not negative, or a matcher, but got <-1>.'));
});

describe('sortedBy', () => {
  it('takes nothing, a key, a property name or a comparator', () => {
    judges(sortedBy(), [[1, 1, 2], [], ['a', 'b']], [[10, 9]]);
    judges(
      sortedBy((a, b) => b - a),
      [[3, 2]],
      [[2, 3]],
    );
    passes(
      users,
      sortedBy((user) => user.id),
    );
    fails(
      users,
      sortedBy('age'),
      `
      Expected: a collection sorted by age
           but: [1]: <{ id: 2, name: "al", age: 12 }> (key <12>) came after <{ id: 1, name: "jo", age: 30 }> (key <30>)`,
    );
  });

  it('fails on items that have no order', () =>
    fails(
      [1, 'a', NaN, 2],
      sortedBy(),
      `
      Expected: a collection sorted
           but: [1]: "a" cannot be compared with <1>
                [2]: <NaN> has no order`,
    ));

  it('refuses an async key', () =>
    refuses(
      () =>
        assertThat(
          [1],
          sortedBy(async (item) => item),
        ),
      'The function given to sortedBy() returned a promise. It must return the key synchronously.',
    ));
});

describe('distinct', () => {
  it('takes a property name, or a function that picks a key', () => {
    const users = [
      { id: 1, team: 'a' },
      { id: 2, team: 'a' },
    ];
    judges(distinct('id'), [users, []], [[users[0], { id: 1, team: 'b' }]]);
    judges(
      distinct((user: any) => [user.team, user.id]),
      [users],
      [[...users, { ...users[0], age: 3 }]],
    );
    fails(
      users,
      distinct('team'),
      `
      Expected: a collection of items that are distinct by team
           but: [1]: <{ id: 2, team: "a" }> (key "a") repeats the key of the item at [0]`,
    );
  });

  it('refuses anything else as its key', () => {
    const given = distinct as any;
    refuses(() => given(['id']), 'distinct() needs a property name, but got <["id"]>.');
    refuses(
      () => given(Object.is),
      'distinct() needs a function of one parameter, which picks the key of an item, but got <[Function is]>.',
    );
    refuses(
      () => given(async (item) => item).matches([1]),
      'The function given to distinct() returned a promise. It must return the key synchronously.',
    );
  });

  it('names each repeat', () => {
    judges(distinct(), [[0, -0, '0'], users, []], [[NaN, NaN]]);
    fails(
      [{ id: 1 }, 2, { id: 1 }, 2],
      distinct(),
      `
      Expected: a collection of distinct items
           but: [2]: <{ id: 1 }> repeats the item at [0]
                [3]: <2> repeats the item at [1]`,
    );
  });
});

describe('the map matchers', () => {
  it('take a Map or a record', () => {
    const maps = [new Map([['a', 1]]), { a: 1 }];
    for (const matcher of [
      hasEntry('a', 1),
      hasKey(startsWith('a')),
      hasValue(1),
      aMapWithSize(1),
      not(hasKey('toString')),
    ]) {
      judges(matcher, maps, [[['a', 1]], null]);
    }
    judges(anEmptyMap(), [new Map(), {}], [...maps, []]);
    passes({ 1: 'a' }, hasKey(1));
  });

  it('explain the value under the right key', () => {
    fails(
      new Map([['jo', { age: 1 }]]),
      hasEntry('jo', { age: 2 }),
      `
      Expected: map containing ["jo"-><{ age: 2 }>]
           but: map was <Map { "jo" => … }>
                  get("jo").age: expected <2>, was <1>`,
    );
    fails(
      { a: 1 },
      hasKey('b'),
      `
      Expected: map containing ["b"->ANYTHING]
           but: map was <{ a: … }>`,
    );
    fails(
      { a: 1, b: 2 },
      not(hasValue(2)),
      `
      Expected: not map containing [ANYTHING-><2>]
           but: was <{ a: …, b: … }>, which has "b"-><2>`,
    );
    withSettings({ maxListedItems: 2 }, () =>
      fails(
        { a: 1, b: 2, c: 3 },
        hasValue(4),
        `
      Expected: map containing [ANYTHING-><4>]
           but: map was <{ a: …, b: …, c: … }>`,
      ),
    );
  });

  it('refuse a value that would be ignored', () =>
    refuses(() => hasKey('a', 1), 'hasKey() was given too many arguments. For a key and its value use hasEntry().'));

  it('refuse an entry without a value', () =>
    refuses(() => hasEntry('a'), 'hasEntry() needs a key and a value. For the key alone use hasKey().'));
});
