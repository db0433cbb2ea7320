// Every collection matcher, refinement and mock operation, passing and failing, for any number of items.
import * as c from '../../dist/index.js';
import * as m from '../../dist/mock.js';
import { messageOf, range, rows, shuffled, withOneChange } from './data.js';

class User {
  constructor(id) {
    this.id = id;
    this.name = `user ${id}`;
  }
}

class Money {
  constructor(cents) {
    this.cents = cents;
  }

  equals(other) {
    return this.cents === other.cents;
  }
}

/** Each makes the item with a number. Different numbers give unequal items. */
const ITEMS = {
  numbers: (id) => id,
  strings: (id) => `user number ${id}`,
  rows: (id) => ({ id, name: `user ${id}`, tags: ['a'], address: { town: 'Nantes', zip: id } }),
  instances: (id) => new User(id),
  dates: (id) => new Date(id * 1000),
  'instances with equals': (id) => new Money(id),
};

/** Each makes what is expected of the row with a number. */
const MATCHERS = {
  hasProperties: (id) => c.hasProperties({ id }),
  hasProperty: (id) => c.hasProperty('id', id),
  hasDeepProperties: (id) => c.hasDeepProperties({ address: { zip: id } }),
  hasPropertyAtPath: (id) => c.hasPropertyAtPath('address.zip', id),
  hasEntry: (id) => c.hasEntry('id', id),
  samePropertyValuesAs: (id) => c.samePropertyValuesAs(ITEMS.rows(id)),
  equalTo: (id) => c.equalTo(ITEMS.rows(id)),
  equivalentTo: (id) => c.equivalentTo(ITEMS.rows(id)),
  allOf: (id) => c.allOf(c.hasProperty('tags'), c.hasProperties({ id })),
  'rows with a matcher inside': (id) => ({ ...ITEMS.rows(id), name: c.any(String) }),
  satisfies: (id) => c.satisfies(`row ${id}`, (row) => row.id === id),
};

const passing = (actual, matcherFor) => () => c.assertThat(actual, matcherFor());
const failing = (actual, matcherFor) => () => messageOf(() => c.assertThat(actual, matcherFor()));
const fails = (action) => () => messageOf(action);

/** By name, a function that takes the number of items and returns the work to time. */
export const OPERATIONS = {};

/** Adds a matcher of whole lists on the right items, on one wrong item, and on only wrong items. */
function addLists(name, matcherFor, makeItem, makeExpected, arrange = shuffled) {
  const outcomes = {
    passing: [passing, (id) => id],
    'one wrong': [failing, (id, count) => (id === count / 2 ? -1 : id)],
    'all wrong': [failing, (id) => -1 - id],
  };
  for (const [outcome, [run, idOf]] of Object.entries(outcomes)) {
    OPERATIONS[`${name}, ${outcome}`] = (count) => {
      const expected = range(count).map((id) => makeExpected(id));
      return run(arrange(range(count).map((id) => makeItem(idOf(id, count)))), () => matcherFor(expected));
    };
  }
}

const inOrder = (items) => items;
const LIST_MATCHERS = {
  equalTo: [(all) => c.equalTo(all), inOrder],
  contains: [(all) => c.contains(...all), inOrder],
  containsInRelativeOrder: [(all) => c.containsInRelativeOrder(...all), inOrder],
  containsInAnyOrder: [(all) => c.containsInAnyOrder(...all), shuffled],
  containsOnly: [(all) => c.containsOnly(...all), shuffled],
  hasItems: [(all) => c.hasItems(...all), shuffled],
  'everyItem(isIn)': [(all) => c.everyItem(c.isIn(all)), shuffled],
  'equalTo a Set': [(all) => c.equalTo(new Set(all)), (items) => new Set(shuffled(items))],
  'equalTo a Map, by key': [
    (all) => c.equalTo(new Map(all.map((key) => [key, 1]))),
    (items) => new Map(shuffled(items).map((key) => [key, 1])),
  ],
  equivalentTo: [(all) => c.equivalentTo(all), inOrder],
  inAnyOrder: [(all) => c.equivalentTo(all).inAnyOrder(), shuffled],
  'inAnyOrder and ignoring': [(all) => c.equivalentTo(all).ignoring('**.tags').inAnyOrder(), shuffled],
  'inAnyOrder and withNumbersCloseTo': [(all) => c.equivalentTo(all).withNumbersCloseTo(0.01).inAnyOrder(), shuffled],
  'hasDeepProperties inAnyOrder': [(all) => c.hasDeepProperties(all).inAnyOrder(), shuffled],
};

for (const [name, [matcherFor, arrange]] of Object.entries(LIST_MATCHERS)) {
  for (const [kind, make] of Object.entries(ITEMS)) addLists(`${name} of ${kind}`, matcherFor, make, make, arrange);
  for (const [kind, make] of Object.entries(MATCHERS)) {
    addLists(`${name} with ${kind}`, matcherFor, ITEMS.rows, make, arrange);
  }
}

for (const [kind, make] of [...Object.entries(ITEMS), ...Object.entries(MATCHERS)]) {
  const makeItem = ITEMS[kind] ?? ITEMS.rows;
  const words = `${kind in ITEMS ? 'of' : 'with'} ${kind}`;
  const items = (count) => range(count).map((id) => makeItem(id));
  const present = (count) => shuffled(range(count)).map((id) => make(id));
  const absent = (count) => range(count).map((id) => make(-1 - id));
  const add = (name, run, expectedFor, matcherFor) => {
    OPERATIONS[`${name} ${words}, ${run.name}`] = (count) => {
      const expected = expectedFor(count);
      return run(items(count), () => matcherFor(expected));
    };
  };
  add('hasNoneOf', passing, absent, (all) => c.hasNoneOf(...all));
  add('hasNoneOf', failing, present, (all) => c.hasNoneOf(...all));
  add('hasAnyOf', failing, absent, (all) => c.hasAnyOf(...all));
  add(
    'hasItem',
    passing,
    (count) => make(count - 1),
    (one) => c.hasItem(one),
  );
  add(
    'hasItem',
    failing,
    () => make(-1),
    (one) => c.hasItem(one),
  );
  if (!(kind in ITEMS)) continue;
  OPERATIONS[`distinct ${words}, passing`] = (count) => passing(items(count), c.distinct);
  OPERATIONS[`distinct ${words}, failing`] = (count) => failing([...items(count), ...items(count)], c.distinct);
}

const record = (count, value = (id) => id) => Object.fromEntries(range(count).map((id) => [`key${id}`, value(id)]));
const renamed = (count) => Object.fromEntries(range(count).map((id) => [`other${id}`, id]));
const map = (count) => new Map(Object.entries(record(count)));
const words = (count) => range(count).map((id) => `word${id}`);

/** Each gives a value, a matcher that it meets, and one that it fails. */
const OTHER_MATCHERS = {
  everyItem: (n) => [rows(n), c.everyItem(c.hasProperty('id')), c.everyItem(c.hasProperty('id', -1))],
  hasSize: (n) => [new Set(range(n)), c.hasSize(n), c.hasSize(0)],
  sortedBy: (n) => [rows(n), c.sortedBy('id'), c.sortedBy((a, b) => b.id - a.id)],
  hasKey: (n) => [map(n), c.hasKey(`key${n - 1}`), c.hasKey('kye5')],
  hasValue: (n) => [record(n), c.hasValue(n - 1), c.hasValue(-1)],
  hasEntry: (n) => [map(n), c.hasEntry(c.startsWith('key'), n - 1), c.hasEntry(c.startsWith('key'), -1)],
  'hasProperties, wrong values': (n) => [record(n), c.hasProperties(record(n)), c.hasProperties(record(n, String))],
  'hasProperties, wrong keys': (n) => [record(n), c.hasProperties(record(n)), c.hasProperties(renamed(n))],
  'hasDeepProperties, wrong keys': (n) => [record(n), c.hasDeepProperties(record(n)), c.hasDeepProperties(renamed(n))],
  'hasDeepProperties of a Map': (n) => [
    map(n),
    c.hasDeepProperties(map(n)),
    c.hasDeepProperties(new Map(Object.entries(renamed(n)))),
  ],
  'equalTo a record, wrong keys': (n) => [record(n), c.equalTo(record(n)), c.equalTo(renamed(n))],
  samePropertyValuesAs: (n) => [record(n), c.samePropertyValuesAs(record(n)), c.samePropertyValuesAs(renamed(n))],
  hasPropertyAtPath: (n) => [rows(n), c.hasPropertyAtPath('[*].address.zip'), c.hasPropertyAtPath('[*].address.zap')],
  'hasPropertyAtPath at any depth': (n) => [rows(n), c.hasPropertyAtPath('**.zip'), c.hasPropertyAtPath('**.zip', 0)],
  'ignoring one path': (n) => [
    withOneChange(rows(n)),
    c.equivalentTo(rows(n)).ignoring('[*].address'),
    c.equivalentTo(rows(n)).ignoring('[*].adress'),
  ],
  'ignoring one index': (n) => [
    shuffled(rows(n)),
    c.equivalentTo(rows(n)).ignoring('[0].name').inAnyOrder(),
    c
      .equivalentTo(withOneChange(rows(n)))
      .ignoring('[0].name')
      .inAnyOrder(),
  ],
  'ignoring a path for each item': (n) => [
    rows(n),
    c.equivalentTo(rows(n)).ignoring(...range(n).map((index) => `[${index}].name`)),
    c.equivalentTo(withOneChange(rows(n))).ignoring(...range(n).map((index) => `[${index}].name`)),
  ],
  allOf: (n) => [n, c.allOf(range(n).map(c.greaterThan)), c.allOf(range(n).map(c.lessThan))],
  anyOf: (n) => [n - 1, c.anyOf(range(n).map(c.equalTo)), c.anyOf(range(n - 1).map(c.equalTo))],
  oneOf: (n) => ['word5', c.oneOf(...words(n)), c.oneOf(...words(n).slice(6))],
  stringContainsInOrder: (n) => [
    words(n).join(' '),
    c.stringContainsInOrder(words(n)),
    c.stringContainsInOrder([...words(n), 'word7']),
  ],
  matchesPattern: (n) => [words(n).join(' '), c.matchesPattern(/\w+ .*/), c.matchesPattern(/\w+ .* end/)],
  containsPattern: (n) => [words(n).join(' '), c.containsPattern(/\w+ .*/), c.containsPattern(/^\w+ .* end/)],
  changes: (n) => {
    const all = rows(n);
    return [() => all[5].id++, c.changes(() => all), c.not(c.changes(() => all))];
  },
};

for (const [name, make] of Object.entries(OTHER_MATCHERS)) {
  for (const [index, run] of [passing, failing].entries()) {
    OPERATIONS[`${name}, ${run.name}`] = (count) => {
      const [actual, ...matchers] = make(count);
      return run(actual, () => matchers[index]);
    };
  }
}

for (const [kind, make] of Object.entries(ITEMS)) {
  const each = (count, use) => range(count).forEach((id) => use(make(id), id));
  const called = (count, options) => {
    const store = m.mock('store', options);
    each(count, (item) => store.save(item));
    return store;
  };
  const stubbed = (count) => {
    const store = m.mock();
    each(count, (item, id) => m.when(store.find(item)).thenReturn(id));
    return store;
  };
  const operations = {
    'calls of a mock': (n) => called(n),
    'calls with copyArguments': (n) => called(n, { copyArguments: true }),
    'calls of a deep mock': (n) => called(n, { deep: true }),
    'a deep path, verified': (n) => {
      const db = m.mock({ deep: true });
      each(n, (item) => db.table(item).count());
      m.verify(db.table(m.anyArg()), m.times(n)).count();
    },
    'a verify for each path': (n) => {
      const db = m.mock({ deep: true });
      each(n, (item) => db.table(item).count());
      each(n, (item) => m.verify(db.table(item)).count());
      m.verifyNoMoreInteractions(db);
    },
    'a verify for each path with a shared step': (n) => {
      const db = m.mock({ deep: true });
      each(n, (item) => db.open().tables.get(item).count());
      each(n, (item) => m.verify(db.open().tables.get(item)).count());
      m.verifyNoMoreInteractions(db);
    },
    'a stub for each path': (n) => {
      const db = m.mock({ deep: true });
      each(n, (item, id) => m.when(db.table(item).count()).thenReturn(id));
      each(n, (item) => db.table(item).count());
      each(n, (item) => m.verify(db.table(item)).count());
    },
    'calls of a spy': (n) => {
      const store = m.spy({ save() {} });
      each(n, (item) => store.save(item));
      m.restore(store);
    },
    'one verify': (n) => m.verify(called(n)).save(make(5)),
    'one verify, failing': (n) => fails(() => m.verify(called(n)).save(make(-1)))(),
    'a verify for each call': (n) => {
      const store = called(n);
      each(n, (item) => m.verify(store).save(item));
      m.verifyNoMoreInteractions(store);
    },
    'a verify in order for each call': (n) => {
      const store = called(n);
      const order = m.inOrder(store);
      each(n, (item) => order.verify(store).save(item));
    },
    'a captor': (n) => {
      const item = m.captor();
      m.verify(called(n), m.times(n)).save(item.capture());
      item.getAllValues();
    },
    'verifyNoMoreInteractions, failing': (n) => fails(() => m.verifyNoMoreInteractions(called(n)))(),
    'a stub for each call': (n) => {
      const store = stubbed(n);
      each(n, (item) => store.find(item));
      m.verifyStubsUsed(store);
    },
    'one stub for all calls': (n) => {
      const store = m.mock();
      m.when(store.find(m.anyArg())).thenReturn(m.mock());
      each(n, (item) => store.find(item).close());
      m.reset(store);
    },
    'verifyStubsUsed, failing': (n) => fails(() => m.verifyStubsUsed(stubbed(n)))(),
    'wasCalledWith, failing': (n) => failing(called(n).save, () => c.wasCalledWith(make(-1)))(),
    'clearInvocations of a deep mock': (n) => m.clearInvocations(called(n, { deep: true })),
  };
  for (const [name, run] of Object.entries(operations)) {
    OPERATIONS[`${name}, with ${kind}`] = (count) => () => run(count);
  }
}
