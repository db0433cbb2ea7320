import { assertThat, distinct, sortedBy } from 'charmest';
import { fails, judges, passes, refuses } from '../../support/expectations.js';

const users = [
  { id: 1, name: 'jo', age: 30 },
  { id: 2, name: 'al', age: 12 },
];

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
