// Times every operation at 1,000 and 10,000 items, and prints those that grow by more than 20 times.
// Arguments choose operations by a part of their names.
import { OPERATIONS } from './operations.js';

const MOST_GROWTH = 20;
/** Shorter times are mostly noise, and trouble nobody. */
const NEGLIGIBLE = 150;

async function bestTime(work, runs) {
  let best = Infinity;
  for (let run = 0; run < runs && (run === 0 || best < 1000); run++) {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
    // Mocks release their last call only when the running code pauses.
    await undefined;
  }
  return best;
}

/** The operations that docs/performance.md lists as quadratic. They run only if an argument names them. */
const QUADRATIC = [
  /^(containsInAnyOrder|containsOnly|has\w+Of|hasItems|everyItem\(isIn\)|equalTo a |.*inAnyOrder).* with satisfies/,
  /^(containsInAnyOrder|containsOnly|hasItems|everyItem\(isIn\)|equalTo a |.*inAnyOrder).* with equals, all wrong/,
  /^(hasNoneOf.* with equals, passing|hasAnyOf.* with equals|distinct.* with equals|.*deep.* with equals)/,
  /^(a (verify|stub) for each .*|verifyStubsUsed, failing), with (?!numbers|strings)/,
  /^ignoring a path for each item/,
];

const filters = process.argv.slice(2);
const names = Object.keys(OPERATIONS).filter((name) =>
  filters.length === 0 ? !QUADRATIC.some((pattern) => pattern.test(name)) : filters.some((part) => name.includes(part)),
);
let steep = 0;
for (const name of names) {
  const small = await bestTime(OPERATIONS[name](1000), 3);
  // A quadratic operation would take minutes for 10,000 items, so it is stopped at 2,500.
  const middle = small > 10 ? await bestTime(OPERATIONS[name](2500), 2) : 0;
  const isQuadratic = middle > 200 && middle > 4.5 * small;
  const large = isQuadratic ? middle : await bestTime(OPERATIONS[name](10_000), 2);
  if (!isQuadratic && (large < NEGLIGIBLE || large <= MOST_GROWTH * small)) continue;
  steep++;
  console.log(
    `${name}: ${small.toFixed(1)} ms for 1,000, ${large.toFixed(0)} ms for ${isQuadratic ? '2,500' : '10,000'}`,
  );
}
console.log(`${steep} of ${names.length} operations grow by more than ${MOST_GROWTH} times.`);
