// Failures on values so large or so repetitive that the search for a cause has to be bounded.
import { messageOf, range, rows } from './data.js';
import { charmest } from './libraries.js';

const { assertThat, BaseMatcher, containsPattern, containsString, equalTo, equivalentTo } = charmest;
const { everyItem, hasItem, hasKey, hasProperties } = charmest;

const nested = (leaf) => range(100_000).reduce((inner) => [inner], leaf);

const log = () =>
  range(200_000)
    .map((line) => `12:00:00 INFO request ${line} was served by the cache`)
    .join('\n');

/** A matcher as a user writes it, with only words and values. */
class HasFields extends BaseMatcher {
  constructor(fields) {
    super();
    this.fields = Object.entries(fields);
  }

  matches(row) {
    return this.fields.every(([name, value]) => row[name] === value);
  }

  describeTo(description) {
    description.appendText('a row with ').appendValue(Object.fromEntries(this.fields));
  }

  describeMismatch(row, description) {
    const wrong = this.fields.filter(([name, value]) => row[name] !== value);
    description.appendLines(wrong, ([name]) => description.appendText(`${name} was `).appendValue(row[name]));
  }
}

/** It appends an object of its own, which has to be printed at once. */
class ListsWrongFields extends HasFields {
  describeMismatch(row, description) {
    const wrong = this.fields.filter(([name, value]) => row[name] !== value);
    description.appendText('had ').appendValue(Object.fromEntries(wrong.map(([name]) => [name, row[name]])));
  }
}

/** Each makes a value and a matcher that it fails. */
export const EXPLAINING = {
  'A line that is nearly in a 10 MB log': () => [
    `${log()}\nWARN Disk FULL on node 3`,
    containsString('Disk full on node'),
  ],
  'A pattern that is nearly in it': () => [log(), containsPattern(/request \d+ was refused/)],
  'A text that is nearly everywhere in 10 MB': () => ['ab'.repeat(5e6), containsString(`${'ab'.repeat(20)}c`)],
  'An item that is nearly among 100,000': () => [
    range(100_000).map((id) => `order.placed.${id}`),
    hasItem('order.plaecd.99999'),
  ],
  'A row that is nearly among 100,000': () => [rows(100_000), hasItem({ ...rows(8)[7], active: true })],
  'A key that is nearly among 100,000': () => [
    new Map(range(100_000).map((id) => [`option_${id}`, id])),
    hasKey('option99999'),
  ],
  'The same fault in 100,000 rows': () => [rows(100_000, 'Paris'), equalTo(rows(100_000))],
  'The same under `everyItem`': () => [rows(100_000), everyItem(hasProperties({ name: 'jo' }))],
  "A user's matcher under `everyItem`, on 100,000 rows": () => [
    rows(100_000),
    everyItem(new HasFields({ name: 'jo', active: true })),
  ],
  'The same, if it appends an object for each row': () => [
    rows(100_000),
    everyItem(new ListsWrongFields({ name: 'jo', active: true })),
  ],
  "A user's matcher under `hasItem`, on 100,000 rows": () => [
    rows(100_000),
    hasItem(new HasFields({ id: 99_999, name: 'user 99999', active: true })),
  ],
  '100,000 rows in reverse': () => [rows(100_000).reverse(), equalTo(rows(100_000))],
  'A difference under 100,000 nested lists': () => [nested(1), equalTo(nested(2))],
  'The same under `equivalentTo`': () => [nested(1), equivalentTo(nested(2))],
  'The same with `inAnyOrder()`': () => [nested(1), equivalentTo(nested(2)).inAnyOrder()],
  "The same with `ignoring('**.id')`": () => [nested(1), equivalentTo(nested(2)).ignoring('**.id')],
};

/** The best of seven, in milliseconds. */
export function timeToExplain(name) {
  const [actual, matcher] = EXPLAINING[name]();
  const times = range(7).map(() => {
    const start = performance.now();
    messageOf(() => assertThat(actual, matcher));
    return performance.now() - start;
  });
  return Math.min(...times);
}
