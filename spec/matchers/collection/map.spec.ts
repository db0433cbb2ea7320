import * as h from 'charmest';
import { aMapWithSize, anEmptyMap, hasEntry, hasKey, hasValue, not, startsWith } from 'charmest';
import { fails, judges, passes, refuses } from '../../support/expectations.js';
import { Entity, Frozen, Registry, withSettings } from '../../support/samples.js';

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

  it('take what acts as a map', () => {
    const form = new FormData();
    form.append('a', '1');
    const environment = Object.assign(Object.create(function () {}.prototype), { a: '1' });
    for (const map of [
      new Headers({ a: '1' }),
      new URLSearchParams('a=1'),
      form,
      new Registry([['a', '1']]),
      environment,
    ]) {
      passes(map, h.allOf(h.hasEntry('a', '1'), h.hasValue('1'), h.not(h.hasKey('b')), h.aMapWithSize(1)));
    }
    judges(h.anEmptyMap(), [new Registry([])], [new Registry([1]), new Entity(1), new Frozen()]);
    passes(process.env, h.hasKey('PATH'));
  });

  it('see each value of a key that repeats, and a header in any case', () => {
    passes(new URLSearchParams('a=1&a=2'), h.hasEntry('a', '2'));
    judges(h.not(h.hasKey('Authorization')), [new Headers()], [new Headers({ authorization: 'x' })]);
  });
});
