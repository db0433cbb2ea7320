import { mock } from 'node:test';
import { greaterThan, not, startsWith, wasCalled, wasCalledWith } from 'charmest';
import { anyArgs } from 'charmest/mock';
import sinon from 'sinon';
import { fails, judges, refuses } from '../../support/expectations.js';

// Jest's and Vitest's spies are tried in their own runners, under spec/consumers/.
for (const [library, createSpy] of Object.entries({ Sinon: () => sinon.spy(), 'node:test': () => mock.fn() })) {
  describe(`a spy of ${library}`, () => {
    const calledWith = (...calls) => {
      const spy = createSpy();
      for (const args of calls) spy(...args);
      return spy;
    };

    it('is judged by the number of its calls', () => {
      judges(wasCalled(), [calledWith([])], []);
      judges(wasCalled(greaterThan(1)), [calledWith([], [])], [calledWith([])]);
      fails(
        calledWith(),
        wasCalled(1),
        `
      Expected: a spy that was called <1> time
           but: was never called`,
      );
      fails(
        calledWith(['a', 1], []),
        not(wasCalled(2)),
        `
      Expected: not a spy that was called <2> times
           but: was called 2 times:
                  1. ("a", <1>)
                  2. ()`,
      );
    });

    it('is judged by the start of its arguments with anyArgs()', () => {
      judges(
        wasCalledWith('a', anyArgs()),
        [calledWith(['a']), calledWith([], ['a', 1, 2])],
        [calledWith([], [1, 'a'])],
      );
      judges(wasCalledWith(anyArgs()), [calledWith([])], [calledWith()]);
      judges(not(wasCalledWith(undefined, anyArgs())), [calledWith([])], [calledWith([undefined, 1])]);
      fails(
        calledWith(['b', 1]),
        wasCalledWith('a', anyArgs()),
        `
      Expected: a spy that was called with ("a", any arguments)
           but: was called once, with other arguments:
                  argument 1: was "b"`,
      );
      refuses(
        () => wasCalledWith(anyArgs(), 'a'),
        'anyArgs() can only be the last argument of a call. For one value use anyArg().',
      );
    });

    it('is judged by its arguments', () => {
      judges(
        wasCalledWith(startsWith('a'), [1]),
        [calledWith([], ['ab', [1]])],
        [calledWith(['ab', [1], undefined]), calledWith()],
      );
      fails(
        calledWith(['b', {}], ['a', { id: 2 }]),
        wasCalledWith('a', { id: 1 }),
        `
      Expected: a spy that was called with ("a", <{ id: 1 }>)
           but: was called 2 times, and the nearest is call 2:
                  argument 2 at id: expected <1>, was <2>
                the other calls were:
                  1. ("b", <{}>)`,
      );
      fails(
        calledWith(['a', 'b']),
        wasCalledWith('a'),
        `
      Expected: a spy that was called with ("a")
           but: was called once, with other arguments:
                  had 2 arguments instead of 1: ("a", "b")`,
      );
    });
  });
}

describe('wasCalled', () => {
  it('fails on what is no spy, under not() too', () =>
    fails(
      Math.max,
      not(wasCalled()),
      `
        Expected: not a spy that was called
             but: was a function (<[Function max]>)
                  hint: this takes a mocked function or method, or a spy of Sinon, Jest, Vitest or node:test.
                  hint: not() also fails on a kind of value that its matcher does not apply to.`,
    ));

  it('refuses what is no count', () =>
    refuses(
      () => wasCalled('twice'),
      'wasCalled() needs a whole number that is not negative, or a matcher, but got "twice".',
    ));
});
