import { misuse } from '../../protocol/misuse.js';
import { hasClassSyntax, isAsync, nameOf } from '../../reflect/functions.js';
import { isPrimitive } from '../../reflect/guards.js';
import { withoutRecording } from '../../runtime/activity.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import { type Answer, MockState, newMockStore } from '../model/mock-state.js';
import { nameAndOptions, SPY_OPTIONS, type SpyOptions } from '../model/options.js';
import { session } from '../model/session.js';
import { reportUnfinished } from '../model/statements.js';
import type { AnyFunction } from './call-picker.js';
import { argumentsOfCalls } from './calls-of.js';
import { prototypeForMocksOf } from './identity.js';
import { invoke } from './mock-proxy.js';
import type { Behaviour } from './receive.js';

/**
 * Makes a function that records its calls, and runs `implementation` for those that are not stubbed.
 *
 * @example
 * const double = mockFunction((n: number) => n * 2);
 * assertThat([1, 2].map((n) => double(n)), contains(2, 4));
 * verify(double)(2);
 */
export function mockFunction<F extends AnyFunction = (...args: unknown[]) => unknown>(
  implementation?: F,
  options?: SpyOptions,
): F {
  return withoutRecording(() => {
    reportUnfinished('begun');
    if (implementation !== undefined && (typeof implementation !== 'function' || hasClassSyntax(implementation))) {
      throw misuse(
        'mockFunction',
        'a function to run, or nothing',
        implementation,
        'For a class or a name use mock().',
      );
    }
    const real = implementation as Answer | undefined;
    const name = nameOf(real) || 'mock';
    const store = newMockStore(name, nameAndOptions('mockFunction', [name, options], SPY_OPTIONS).options);
    const state = new MockState(store, {
      canRecord: (key) => key === undefined,
      canStubProperty: () => false,
      realOf: () => real,
    });
    const behaviour: Behaviour = { fallback: real ?? (() => undefined), isAsync: isAsync(real) };
    const self = function (this: unknown, ...args: unknown[]): unknown {
      if (!new.target) return invoke(state, undefined, 'call', this, args, self, behaviour);
      // As with any function, `new` gives the new object unless the code returns another.
      const fallback = (): unknown => [real?.apply(this, args), this].find((each) => !isPrimitive(each));
      return invoke(state, undefined, 'new', this, args, self, real && { fallback });
    };
    // Frameworks choose how to call a function by its length.
    Object.defineProperties(self, { name: { value: name }, length: { value: real?.length ?? 0 } });
    session.states.set((state.self = Object.setPrototypeOf(self, prototypeForMocksOf(Function)) as object), state);
    mockedFunctions.set(self, () => argumentsOfCalls(state, undefined));
    return self as unknown as F;
  });
}
