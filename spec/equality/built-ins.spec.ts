import { expect } from 'chai';
import * as h from 'charmest';
import { changes, containsInAnyOrder, equalTo, equivalentTo, throws } from 'charmest';
import { mock, verify } from 'charmest/mock';
import { BUILT_INS } from '../support/built-ins.js';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { fails, judges, passes, refuses } from '../support/expectations.js';
import { range, throwing } from '../support/samples.js';
import { newName, record, snapshot, useScratchFolder } from '../support/snapshots.js';

const MAKE = Object.fromEntries(BUILT_INS);

/** Nothing shows the difference between the two instances. The page of traps lists them. */
const UNSEEN = [
  ...['DisposableStack', 'AsyncDisposableStack', 'MessageChannel', 'DiffieHellmanGroup', 'Script'],
  ...['WebAssembly.Instance', 'WebAssembly.Table', 'WebAssembly.Exception'],
  ...['URLPattern, ignoreCase', 'TextDecoder, half a character'],
];

/** These show their state in some way other than getters, or do not show all of it. */
const WITH_EQUAL_TWINS = /Error$|Locale|Histogram| key$|detached|DisposableStack/;

describe('two instances of a built-in', () => {
  useScratchFolder();

  for (const [name, make] of BUILT_INS.filter(([each]) => !UNSEEN.includes(each))) {
    it(`are told apart: ${name}`, () => {
      for (const matcherFor of [equalTo, equivalentTo] as any[]) {
        judges(matcherFor(make(1)), [], [make(2)]);
        judges(matcherFor(make(2)), [], [make(1)]);
      }
      const [file, value] = [newName(), make(1)];
      try {
        record(value, file);
      } catch (error) {
        return void expect(error.message).to.match(/^matchesSnapshot\(\) cannot store /);
      }
      const isRefused = name.includes('DataView');
      judges(snapshot(file), [value], isRefused ? [] : [make(2)]);
    });
  }

  for (const [name, make] of BUILT_INS.filter(([each]) => WITH_EQUAL_TWINS.test(each) && !each.includes('DataView'))) {
    it(`are equal if they are twins: ${name}`, () => {
      for (const n of [1, 2] as const) {
        passes(make(n), equalTo(make(n)));
        passes(make(n), equivalentTo(make(n)));
      }
      const twins = () => range(20).map((index) => make(index % 2 === 0 ? 1 : 2));
      passes(twins().reverse(), containsInAnyOrder(...twins()));
    });
  }

  for (const name of ['Intl.Locale, an extension', 'Histogram', 'a secret key', 'Uint8Array, detached']) {
    it(`are a change when one replaces the other: ${name}`, () => {
      let value = MAKE[name](1);
      const replaceWith = (n) => () => (value = MAKE[name](n));
      judges(
        changes(() => value),
        [replaceWith(2)],
        [replaceWith(2)],
      );
    });
  }

  it('are shown by their text', () =>
    fails(
      new Intl.Locale('en-US-u-ms-metric'),
      equalTo(new Intl.Locale('en-US-u-ms-ussystem')),
      `
      Expected: <Locale en-US-u-ms-ussystem>
           but: was <Locale en-US-u-ms-metric>`,
    ));

  it('cannot be stored if only equals() sees their state', () =>
    refuses(
      () => record({ key: MAKE['a secret key'](1) }),
      'matchesSnapshot() cannot store key, because the state of a SecretKeyObject cannot be read. ' +
        "Leave it out with .ignoring('key'), or name its fields with compareBy().",
    ));
});

describe('a detached buffer', () => {
  it('is printed as such', () => {
    fails(
      { bytes: MAKE['Uint8Array, detached'](2) },
      equalTo({ bytes: new Uint8Array() }),
      `
      Expected: <{ bytes: Uint8Array [] }>
           but: bytes: expected <Uint8Array []>, was <Uint8Array (detached)>`,
    );
    fails(
      MAKE['ArrayBuffer, detached'](2),
      equivalentTo(new ArrayBuffer(0)),
      `
      Expected: equivalent to <ArrayBuffer []>
           but: was <ArrayBuffer (detached)>`,
    );
  });

  it('can be passed to a mock that copies its arguments', () => {
    const send = mock<(bytes: object) => void>('send', { copyArguments: true });
    send(MAKE['Uint8Array, detached'](2));
    expect(() => verify(send)(MAKE['Uint8Array, detached'](2))).not.to.throw();
  });
});

describe('the parts of a built-in error', () => {
  it('are compared and printed for a SuppressedError', function () {
    if (!MAKE.SuppressedError) this.skip();
    fails(
      MAKE.SuppressedError(1),
      equalTo(MAKE.SuppressedError(2)),
      `
      Expected: <SuppressedError("") { error: Error("close"), suppressed: Error("2") }>
           but: suppressed.message: expected "2", was "1"`,
    );
    fails(
      throwing(MAKE.SuppressedError(1)),
      throws(RangeError),
      `
      Expected: a function throwing an instance of RangeError
           but: threw <SuppressedError("") { error: Error("close"), suppressed: Error("1") }>`,
    );
  });

  it('are compared and printed for a QuotaExceededError', function () {
    if (!MAKE.QuotaExceededError) this.skip();
    fails(
      MAKE.QuotaExceededError(1),
      equalTo(MAKE.QuotaExceededError(2)),
      `
      Expected: <QuotaExceededError("full") { quota: 2, requested: null }>
           but: quota: expected <2>, was <1>`,
    );
  });
});

describe('a subclass of a typed array', () => {
  it('has its fields compared', () => {
    class Samples extends Int16Array {}
    differsByContent((rate) => Object.assign(Samples.of(1), { rate }));
  });
});

describe('an error', () => {
  it('with a cause or errors is unequal to one without', () => {
    unequal(
      new Error('a', { cause: 1 }),
      new Error('a'),
      `
      Expected: <Error("a")>
           but: cause: unexpected <1>`,
    );
    unequal(
      new Error('a'),
      Object.assign(new Error('a'), { errors: [] }),
      `
      Expected: <Error("a") { errors: [] }>
           but: errors: missing <[]>`,
    );
    equal(Object.assign(new Error('a'), { name: 'Error', cause: 1, stack: 'other' }), new Error('a', { cause: 1 }));
    const errors = (codes) => codes.map((code) => Object.assign(new Error('a'), { code }));
    passes(errors(range(40)), h.containsInAnyOrder(...errors(range(40).reverse())));
  });
});
