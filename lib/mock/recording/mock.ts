import { misuse } from '../../protocol/misuse.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { withoutRecording } from '../../runtime/activity.js';
import { MockState, newMockStore } from '../model/mock-state.js';
import { modelOf } from '../model/model.js';
import { MOCK_OPTIONS, type MockOptions, nameAndOptions } from '../model/options.js';
import { session } from '../model/session.js';
import { reportUnfinished } from '../model/statements.js';
import { createMockProxy } from './mock-proxy.js';

/**
 * Makes a mock of an interface or a function type, or of a class, whose constructor is not run. A method that is not
 * stubbed returns `undefined`, or a resolved promise if the class declares it `async`. The options are `deep`,
 * `copyArguments` and `strict`.
 *
 * @example
 * const clock = mock<{ now(): number }>('clock');
 * when(clock.now()).thenReturn(1000);
 * assertThat(clock.now(), is(1000));
 * assertThat(mock(URL), instanceOf(URL));
 */
export function mock<T extends object>(name?: string, options?: MockOptions): T;
export function mock<T extends object>(options: MockOptions & object): T;
export function mock<T extends object>(type: Class<T>, options: MockOptions): T;
export function mock<T extends object>(type: Class<T>, name?: string, options?: MockOptions): T;
export function mock(...args: unknown[]): object {
  return withoutRecording(() => {
    reportUnfinished('begun');
    const type = typeof args[0] === 'function' ? (args.shift() as Class<object>) : undefined;
    if (type && (type.prototype === undefined || session.states.has(type))) {
      throw misuse('mock', 'a class or a name', type, 'For a function use mockFunction().');
    }
    if (!type && args[0] !== undefined && typeof args[0] !== 'string' && !looksLikeOptions(args[0])) {
      throw misuse('mock', 'a class or a name', args[0], 'For a real object use spy().');
    }
    const { name, options } = nameAndOptions('mock', args, MOCK_OPTIONS);
    const model = modelOf(type);
    return createMockProxy(new MockState(newMockStore(name ?? model.name, options), model), type);
  });
}

function looksLikeOptions(value: unknown): boolean {
  return isPlainObject(value) && MOCK_OPTIONS.some((option) => option in value);
}
