import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { newName, record, snapshot, useScratchFolder } from '../../support/snapshots.js';

const RUNS = { seed: 22, numRuns: 300 };

const KEYS = ['a', 'b', '1', '', '$charmest', 'value', 'fields', '__proto__', '$ref', 'toJSON', 'length'];
const bytes = fc.uint8Array({ maxLength: 3 });

/** Mostly few and alike, so that two values often differ only in what JSON would blur. */
const leaf = fc.oneof(
  fc.constantFrom(null, true, 0, -0, 1, 0n, 1n, NaN, Infinity, -Infinity, '', '0', 'NaN', 'Date', 'AA==', '/a/'),
  fc.constantFrom(0, 1, 8.64e15).map((time) => new Date(time)),
  fc.constantFrom('1970-01-01T00:00:00.000Z', 'file:///a', 'undefined', '\ud800', '\ufeff\0\u2028'),
  fc.constantFrom('a', '/', '\n', '').chain((source) => fc.constantFrom(RegExp(source), RegExp(source, 'gi'))),
  fc.constantFrom(new URL('file:///a'), new URL('file:///a#')),
  fc.oneof(
    bytes,
    bytes.map(({ buffer }) => buffer),
    bytes.map((each) => Int8Array.from(each)),
  ),
  fc.oneof(fc.float64Array({ maxLength: 2 }), fc.bigInt64Array({ maxLength: 2 })),
  fc.oneof(fc.double(), fc.bigInt(), fc.string({ unit: 'binary' })),
);

// A key that holds undefined is an absent one, so undefined stands only in collections.
const { value } = fc.letrec((tie) => ({
  item: fc.oneof({ arbitrary: fc.constant(undefined), weight: 1 }, { arbitrary: tie('value'), weight: 8 }),
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('item'), { maxLength: 3 }),
    fc.array(fc.tuple(fc.constantFrom(...KEYS), tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    fc.array(tie('item'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('item'), tie('item')), { maxLength: 2 }).map((entries) => new Map(entries)),
    fc
      .tuple(fc.constantFrom(Error, TypeError), fc.constantFrom('', 'a'), tie('value'))
      .map(([Type, message, cause]) => new Type(message, { cause })),
  ),
}));

/** The value with the part that `choices` lead to replaced, added or removed. */
function changed(whole, [choice = 0, ...choices]: number[], part) {
  const inList = (list: unknown[], change = (item) => changed(item, choices, part)) => {
    const index = choice % (list.length + 2);
    if (index < list.length) return list.with(index, change(list[index]));
    return index === list.length ? list.slice(1) : undefined;
  };
  if (Array.isArray(whole)) return inList(whole) ?? [...whole, part];
  if (whole instanceof Set) return new Set(inList([...whole]) ?? [...whole, part]);
  if (whole instanceof Error) {
    return new (whole.constructor as any)(whole.message, { cause: changed(whole.cause, choices, part) });
  }
  const inEntry = ([key, item]) => [key, changed(item, choices, part)];
  if (whole instanceof Map) return new Map((inList([...whole], inEntry) ?? [...whole, [part, 1]]) as any);
  if (!whole || Object.getPrototypeOf(whole) !== Object.prototype) return part;
  return Object.fromEntries((inList(Object.entries(whole), inEntry) ?? [...Object.entries(whole), ['c', part]]) as any);
}

describe('any storable value @slow', () => {
  useScratchFolder();

  it('matches its own snapshot, and so does exactly what Node calls equal to it', () => {
    let unequal = 0;
    fc.assert(
      fc.property(
        value,
        fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 4 }), leaf), { minLength: 5 }),
        (original, changes) => {
          const name = newName();
          expect(() => JSON.parse(record(original, name))).not.to.throw();
          expect(snapshot(name).matches(original)).to.equal(true);
          for (const [choices, part] of changes) {
            const other = changed(original, choices, part);
            const isEqual = isDeepStrictEqual(other, original);
            unequal += Number(!isEqual);
            expect(snapshot(name).matches(other)).to.equal(isEqual);
          }
        },
      ),
      RUNS,
    );
    expect(unequal).to.be.above(1000);
  });

  it('matches its own snapshot under any refinements', () => {
    const path = fc.array(fc.constantFrom('.a', '.b', '[0]', '[1]', '.*', '.**.a', '.cause', '.message'), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(value, path, fc.boolean(), (original, steps, isUnordered) => {
        const refine = (matcher) =>
          (isUnordered ? matcher.inAnyOrder() : matcher).ignoring(steps.join('').replace(/^\./, ''));
        const name = newName();
        record(original, name, refine);
        expect(refine(snapshot(name)).matches(original)).to.equal(true);
      }),
      RUNS,
    );
  });
});

describe('any text @slow', () => {
  useScratchFolder();

  it('matches its own snapshot, and no other text does', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'é', '😀', ' ', '\n', '\r', '\ufeff', '\ufffd'),
      maxLength: 4,
    });
    fc.assert(
      fc.property(text, fc.array(text), (original, others) => {
        const name = newName('txt');
        record(original, name);
        const near = [`\ufeff${original}`, original.slice(1), `${original}\n`, original.replace('\n', '\r\n')];
        for (const other of [original, ...near, ...others]) {
          expect(snapshot(name).matches(other), JSON.stringify(other)).to.equal(other === original);
        }
      }),
      RUNS,
    );
  });
});
