import { expect } from 'chai';
import {
  assertArrayEquals,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertNotNull,
  assertNotSame,
  assertNull,
  assertSame,
  assertTrue,
  fail,
} from 'charmest/junit';
import { expectStackToStartIn, failsWith, refuses } from '../support/expectations.js';

describe('charmest/junit', () => {
  it('passes what JUnit would', () => {
    expect(() => {
      assertEquals('a', 'a');
      assertEquals('why', { id: 1 }, { id: 1 });
      assertEquals('why', 0.3, 0.1 + 0.2, 1e-9);
      assertEquals(NaN, NaN, 0);
      assertNotEquals(1, 2, 0.5);
      assertArrayEquals([1, 2], Uint8Array.of(1, 2));
      assertArrayEquals(Float32Array.of(0.1), [0.1], 1e-6);
      assertTrue(true);
      assertFalse('why', false);
      assertNull(undefined);
      assertNotNull('a text');
      assertSame(Math, Math);
      assertNotSame([], []);
    }).not.to.throw();
  });

  it('takes a message, the expected value and the actual one, in that order', () => {
    expectStackToStartIn(
      failsWith(
        () => assertEquals('why', 'want', 'got'),
        `
      why
      Expected: "want"
           but: was "got"`,
      ),
      'junit.spec.ts',
    );
    failsWith(
      () => assertNotEquals([1], [1]),
      `
      Expected: not <[1]>
           but: was <[1]>`,
    );
    failsWith(
      () => assertArrayEquals([1, 2], [1, 3], 0.5),
      `
      Expected: <[a numeric value within <0.5> of <1>, a numeric value within <0.5> of <2>]>
           but: [1]: <3> differed by <0.5> more than delta <0.5>`,
    );
    failsWith(
      () => assertSame([], []),
      `
      Expected: sameInstance(<[]>)
           but: was <[]>, a different instance
                hint: the two are equal. If that is enough, use equalTo().`,
    );
    failsWith(
      () => assertNotSame('why', 1, 1),
      `
      why
      Expected: not sameInstance(<1>)
           but: was <1>`,
    );
    failsWith(
      () => assertNull('a text'),
      `
      Expected: null
           but: was "a text"`,
    );
    failsWith(
      () => assertNotNull('why', null),
      `
      why
      Expected: not null
           but: was null`,
    );
  });

  it('takes nothing but a boolean for true or false', () => {
    failsWith(
      () => assertTrue('yes', 1),
      `
      yes
      Expected: <true>
           but: was <1>`,
    );
    failsWith(
      () => assertFalse(0),
      `
      Expected: <false>
           but: was <0>`,
    );
  });

  it('fails on request', () => {
    failsWith(() => fail(), 'Failed');
    failsWith(() => fail(new Error('odd')), '<Error("odd")>');
    expectStackToStartIn(
      failsWith(() => fail('why'), 'why'),
      'junit.spec.ts',
    );
  });

  it("refuses JUnit 5's order, and wrong arguments", () => {
    refuses(
      () => assertEquals(1, 1, 'why'),
      'assertEquals([message], expected, actual, [delta]) needs numbers to go with a delta, but got (<1>, <1>, "why"). The message comes first.',
    );
    refuses(
      () => assertTrue(true, 'why'),
      'assertTrue([message], condition) needs exactly these arguments, but got (<true>, "why"). The message comes first.',
    );
    refuses(
      () => assertEquals(undefined),
      'assertEquals([message], expected, actual, [delta]) needs exactly these arguments, but got (undefined). The message comes first.',
    );
    refuses(
      () => assertArrayEquals(1, [1]),
      'assertArrayEquals([message], expected, actual, [delta]) needs an array for expected, but got (<1>). The message comes first.',
    );
  });
});
