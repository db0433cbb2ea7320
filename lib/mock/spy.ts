import { instanceName } from './mock.js';
import { type Answer, isAsync, MockState, stateOf } from './mock-state.js';
import { session } from './session.js';
import { misuse, reportUnfinished, startAfresh } from './usage.js';

/**
 * Makes a real object record the calls of its methods, which run as before unless they are stubbed. The object is changed
 * in place, so `#private` state keeps working; `restore` changes it back.
 *
 * @example
 * const names = spy(new Set<string>());
 * names.add('jo');
 * verify(names).add('jo');
 * assertThat(names.size, is(1));
 */
export function spy<T extends object>(target: T, name?: string): T {
  reportUnfinished('begun');
  if (Object(target) !== target) throw misuse('spy', 'an object', target);
  if (session.states.has(target)) return target;

  const methods = methodsOf(target);
  const canPatch = (key: PropertyKey): boolean => {
    const own = Object.getOwnPropertyDescriptor(target, key);
    return own ? Boolean(own.configurable) || Boolean(own.writable) : Object.isExtensible(target);
  };
  if (methods.size === 0) {
    throw misuse('spy', 'an object with methods', target, 'For a function use mock() and thenAnswer().');
  }
  if (![...methods.keys()].every(canPatch) || Object.prototype.toString.call(target) === '[object Module]') {
    throw misuse(
      'spy',
      'an object that can be changed',
      target,
      'For a frozen object or a module, spy on a copy: spy({ ...object }).',
    );
  }

  const type = typeof target === 'function' ? target : (target.constructor as { name: string } | undefined);
  const state = new MockState(
    name ?? (type && type !== Object ? instanceName(type) : undefined) ?? 'spy',
    (method) => method !== undefined && methods.has(method),
  );
  const undoSteps = [...methods].map(([key, real]) => patch(target, key, real, state));
  state.restore = () => undoSteps.forEach((undo) => undo());
  session.states.set(target, state);
  return target;
}

/**
 * Gives spies their real methods back. They are ordinary objects again, so verify them first.
 *
 * @example
 * const dice = spy(Math);
 * doReturn(0.5).when(dice).random();
 * assertThat(Math.random(), is(0.5));
 * restore(dice);
 */
export function restore(...spies: object[]): void {
  if (spies.length === 0) throw new TypeError('restore() needs at least one spy, but got none.');
  for (const each of spies) {
    const { restore: putBack } = stateOf('restore', each);
    if (!putBack) throw misuse('restore', 'a spy', each, 'A mock has no real methods; to clear it use reset().');
    putBack();
    session.states.delete(each);
  }
  // Last, so that a mistake in one test does not leave a shared object patched for all that follow.
  startAfresh();
}

function methodsOf(target: object): Map<PropertyKey, Answer> {
  const methods = new Map<PropertyKey, Answer>();
  const seen = new Set<PropertyKey>(['constructor']);
  const isRoot = (owner: object): boolean =>
    owner !== target && (owner === Function.prototype || Object.hasOwn(owner, 'isPrototypeOf'));
  for (
    let owner: object | null = target;
    owner && !isRoot(owner);
    owner = Object.getPrototypeOf(owner) as object | null
  ) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
      // A field that holds a mock or a class is a collaborator, and no method.
      const isMethod =
        typeof value === 'function' &&
        !session.states.has(value) &&
        !/^class\b/.test(Function.prototype.toString.call(value));
      if (isMethod && !seen.has(key)) methods.set(key, value as Answer);
      seen.add(key);
    }
  }
  return methods;
}

function patch(target: object, key: PropertyKey, real: Answer, state: MockState): () => void {
  const own = Object.getOwnPropertyDescriptor(target, key);
  let isRecording = true;
  const value = new Proxy(real, {
    apply(_, receiver, args: unknown[]) {
      // A reference to the method may outlive the spy.
      return isRecording ? state.receive(key, receiver, args, real, isAsync(real)) : real.apply(receiver, args);
    },
  });
  Object.defineProperty(target, key, { writable: true, configurable: true, ...own, value });
  return () => {
    isRecording = false;
    if (own) Object.defineProperty(target, key, own);
    else Reflect.deleteProperty(target, key);
  };
}
