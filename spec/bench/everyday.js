// What suites are made of. A library that has no idiom for a row sits it out.
import tsMockito from 'ts-mockito';
import * as mocks from '../../dist/mock.js';
import { range, rows } from './data.js';
import { assert, chai, charmest, deepEquality, earl, failing, hamjest, jest } from './libraries.js';

const { assertThat } = charmest;

/** Small work is timed a hundred at a time, each on values of its own. */
const many = (make) => range(100).map(make);

/** `make(1)` and `make(2)` differ. */
const equal = (name, make, times = 100) => ({
  name: `Equal: ${name}`,
  batch: range(times).map(() => [make(1), make(1)]),
  wrong: [make(1), make(2)],
  libraries: deepEquality,
});
const equalLarge = (name, make) => equal(name, make, 1);
const ending = (count, last) => [...range(count - 1), -last];

class User {
  constructor(id) {
    this.id = id;
    this.name = 'jo';
    this.email = 'jo@example.org';
  }
}

class Repository {
  find() {}
  save() {}
  remove() {}
}

const user = (id) => ({ id, name: 'jo', tags: ['a', 'b'], address: { town: 'Nantes' } });

const throwsRangeError = {
  charmest: (action) => assertThat(action, charmest.throws(RangeError)),
  'node:assert': (action) => assert.throws(action, RangeError),
  Chai: (action) => chai(action).to.throw(RangeError),
  Jest: (action) => jest(action).toThrow(RangeError),
  Earl: (action) => earl(action).toThrow(RangeError),
  hamjest: (action) => hamjest.assertThat(action, hamjest.throws(hamjest.instanceOf(RangeError))),
};

const itemAmong = (count) => ({
  name: `An item among ${count} records`,
  batch: [[rows(count), rows(count)[0.75 * count]]],
  wrong: [rows(count), rows(count + 1)[count]],
  libraries: {
    charmest: (list, item) => assertThat(list, charmest.hasItem(item)),
    Chai: (list, item) => chai(list).to.deep.include(item),
    Jest: (list, item) => jest(list).toContainEqual(item),
    Earl: (list, item) => earl(list).toInclude(item),
    hamjest: (list, item) => hamjest.assertThat(list, hamjest.hasItem(item)),
  },
});

export const EVERYDAY = [
  {
    name: 'Equal: two numbers',
    batch: many((index) => [index, index]),
    wrong: [1, 2],
    libraries: {
      charmest: (actual, expected) => assertThat(actual, charmest.is(expected)),
      'node:assert': (actual, expected) => assert.strictEqual(actual, expected),
      Chai: (actual, expected) => chai(actual).to.equal(expected),
      Jest: (actual, expected) => jest(actual).toBe(expected),
      Earl: (actual, expected) => earl(actual).toEqual(expected),
      hamjest: (actual, expected) => hamjest.assertThat(actual, hamjest.is(expected)),
    },
  },
  equal('a small record', user),
  equal('a short list', (n) => ['a', 'b', 'c', n]),
  equal('one class instance', (n) => new User(n)),
  equal('an error', (n) => new RangeError(`too low by ${n}`)),
  equal('a record with dates', (n) => ({ id: 1, createdAt: new Date(1000), updatedAt: new Date(n) })),
  equal('a small Map', (n) => new Map(Object.entries({ a: 0, b: 'two', c: n }))),
  equalLarge('a 1 MB Buffer', (n) => Buffer.alloc(2 ** 20, 7).fill(n, 2 ** 20 - 1)),
  equalLarge('a Set of 5,000 strings', (n) => new Set(ending(5000, n).map((id) => `user ${id}`))),
  equalLarge('a record of 5,000 keys', (n) =>
    Object.fromEntries(ending(5000, n).map((value, id) => [`key${id}`, value])),
  ),
  equalLarge('100,000 numbers', (n) => ending(100_000, n).map((each) => each / 4)),
  equalLarge('a Map of 5,000', (n) => new Map(ending(5000, n).map((value, id) => [`key${id}`, value]))),
  equalLarge('1,000 class instances', (n) => ending(1000, n).map((id) => new User(id))),
  {
    name: 'Some properties of a record',
    batch: many((id) => [user(id), { id, name: 'jo' }]),
    wrong: [user(1), { id: 2 }],
    libraries: {
      charmest: (actual, part) => assertThat(actual, charmest.hasProperties(part)),
      Chai: (actual, part) => chai(actual).to.deep.include(part),
      Jest: (actual, part) => jest(actual).toMatchObject(part),
      Earl: (actual, part) => earl(actual).toHaveSubset(part),
      hamjest: (actual, part) => hamjest.assertThat(actual, hamjest.hasProperties(part)),
    },
  },
  itemAmong(20),
  itemAmong(200),
  {
    name: 'The size of a list',
    batch: many((size) => [range(size), size]),
    wrong: [[], 1],
    libraries: {
      charmest: (list, size) => assertThat(list, charmest.hasSize(size)),
      Chai: (list, size) => chai(list).to.have.lengthOf(size),
      Jest: (list, size) => jest(list).toHaveLength(size),
      Earl: (list, size) => earl(list).toHaveLength(size),
      hamjest: (list, size) => hamjest.assertThat(list, hamjest.hasSize(size)),
    },
  },
  {
    name: '`throws(Class)`',
    batch: many((index) => [
      () => {
        throw new RangeError(`too low by ${index}`);
      },
    ]),
    wrong: [() => {}],
    libraries: throwsRangeError,
  },
  {
    name: '`throws(Class)`, with an error made beforehand',
    batch: many((index) => {
      const error = new RangeError(`too low by ${index}`);
      return [
        () => {
          throw error;
        },
      ];
    }),
    wrong: [() => {}],
    libraries: throwsRangeError,
  },
  {
    name: 'Failing on a small object, with its message',
    batch: range(10).map((id) => [{ ...user(id), name: 'someone' }, user(id)]),
    libraries: failing(deepEquality),
  },
  {
    name: 'Mock a class, stub, call and verify',
    batch: range(10).map((id) => [id, id]),
    wrong: [1, 2],
    libraries: {
      charmest(id, wanted) {
        const repository = mocks.mock(Repository);
        mocks.when(repository.find(id)).thenReturn('jo');
        repository.find(id);
        mocks.verify(repository).find(wanted);
      },
      'ts-mockito'(id, wanted) {
        const repository = tsMockito.mock(Repository);
        tsMockito.when(repository.find(id)).thenReturn('jo');
        tsMockito.instance(repository).find(id);
        tsMockito.verify(repository.find(wanted)).once();
      },
    },
  },
  {
    name: 'A deep part of a record',
    batch: many((id) => [user(id), { id, address: { town: 'Nantes' } }]),
    wrong: [user(1), { address: { town: 'Paris' } }],
    libraries: {
      charmest: (actual, part) => assertThat(actual, charmest.hasDeepProperties(part)),
      Chai: (actual, part) => chai(actual).to.containSubset(part),
      Jest: (actual, part) => jest(actual).toMatchObject(part),
      hamjest: (actual, part) => hamjest.assertThat(actual, hamjest.hasDeepProperties(part)),
    },
  },
  {
    name: 'A property at a path',
    batch: many((id) => [user(id), 'Nantes']),
    wrong: [user(1), 'Paris'],
    libraries: {
      charmest: (actual, town) => assertThat(actual, charmest.hasPropertyAtPath('address.town', town)),
      Chai: (actual, town) => chai(actual).to.have.nested.property('address.town', town),
      Jest: (actual, town) => jest(actual).toHaveProperty('address.town', town),
      hamjest: (actual, town) => hamjest.assertThat(actual, hamjest.hasProperty('address.town', town)),
    },
  },
  {
    name: '100 instances against plain records, ids aside',
    batch: [[range(100).map((id) => new User(id)), range(100).map(() => ({ name: 'jo', email: 'jo@example.org' }))]],
    wrong: [[new User(1)], [{ name: 'al', email: 'jo@example.org' }]],
    libraries: {
      charmest: (saved, drafts) => assertThat(saved, charmest.equivalentTo(drafts).ignoring('[*].id')),
      Jest: (saved, drafts) => jest(saved).toEqual(drafts.map((draft) => ({ ...draft, id: jest.anything() }))),
    },
  },
  {
    name: 'A change by one',
    batch: [[{ count: 0 }, 1]],
    wrong: [{ count: 0 }, 2],
    libraries: {
      charmest: (state, amount) => assertThat(() => state.count++, charmest.changes(() => state.count).by(amount)),
      Chai: (state, amount) =>
        chai(() => state.count++)
          .to.increase(state, 'count')
          .by(amount),
    },
  },
];
