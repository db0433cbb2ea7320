// Run as a program with a heap limit: prints the time of one kind of work at two sizes.
import { randomUUID } from 'node:crypto';
import { assertThat, containsInAnyOrder, equalTo, equivalentTo } from '../../dist/index.js';
import { matchesSnapshot } from '../../dist/node.js';
import { median, messageOf, rows, shuffled, withOneChange } from './data.js';
import { OPERATIONS } from './operations.js';
import { recorded } from './recording.js';

const text = (count, word) => Array.from({ length: count }, (_, line) => `${word} number ${line}`).join('\n');
const otherRows = (count) => rows(count, 'Paris').map((row) => ({ ...row, id: -1 - row.id, name: `other ${row.id}` }));

const passing = (actual, matcherFor) => () => assertThat(actual, matcherFor());
const failing = (actual, matcherFor) => () => messageOf(() => assertThat(actual, matcherFor()));
const equality = (outcome, actual, expected) => outcome(actual, () => equalTo(expected));
const anyOrder = (outcome, actual, expected) => outcome(actual, () => containsInAnyOrder(...expected));
const snapshot = (outcome, actual, stored) => {
  const path = recorded(`rows-${stored.length}`, stored);
  return outcome(actual, () => matchesSnapshot(path));
};

export const GROWTH = {
  'Equal rows': (count) => equality(passing, rows(count), rows(count)),
  'Wholly different rows': (count) => equality(failing, otherRows(count), rows(count)),
  'A reordered Set': (count) => equality(passing, new Set(shuffled(rows(count))), new Set(rows(count))),
  'A reversed Set': (count) => equality(passing, new Set(rows(count).reverse()), new Set(rows(count))),
  'Equivalent in any order, ids aside': (count) => {
    const expected = rows(count);
    return passing(shuffled(rows(count)), () => equivalentTo(expected).ignoring('[*].id').inAnyOrder());
  },
  'Any order, passing': (count) => anyOrder(passing, shuffled(rows(count)), rows(count)),
  'Any order, nothing in common': (count) => anyOrder(failing, otherRows(count), rows(count)),
  'Two unrelated texts': (count) => equality(failing, text(count, 'apple'), text(count, 'pear')),
  'A snapshot that matches': (count) => snapshot(passing, rows(count), rows(count)),
  'A snapshot with one changed row': (count) => snapshot(failing, withOneChange(rows(count)), rows(count)),
  'Recording Maps that are nested that deeply': (count) => {
    const nested = rows(count).reduce((inner, { id }) => new Map(Object.entries({ inner, id })), 0);
    return () => recorded(randomUUID(), nested);
  },
  'That many uses of one snapshot in a recording worker': (count) => () => {
    const name = randomUUID();
    for (let use = 0; use < count; use++) recorded(name, 1);
  },
  'Any order, with `hasProperties({ id })`': OPERATIONS['containsInAnyOrder with hasProperties, passing'],
  'The same, with one wrong row': OPERATIONS['containsInAnyOrder with hasProperties, one wrong'],
  'A failed `matchesPattern` on a text of that many words': OPERATIONS['matchesPattern, failing'],
  'A deep mock, called with different instances': OPERATIONS['calls of a deep mock, with instances'],
  'A deep mock, called with different dates': OPERATIONS['calls of a deep mock, with dates'],
  'A stub for each call, by a number': OPERATIONS['a stub for each call, with numbers'],
  'A `verify` for each call, by a number': OPERATIONS['a verify for each call, with numbers'],
  'A `verify` for each path of a deep mock': OPERATIONS['a verify for each path, with numbers'],
};

function time(action) {
  const samples = Array.from({ length: 21 }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  // The first runs are the compiler's.
  return median(samples.slice(6));
}

if (process.argv[2] in GROWTH) {
  console.log(JSON.stringify([5000, 50_000].map((count) => time(GROWTH[process.argv[2]](count)))));
}
