import { type Class, compareBy, formatAs } from 'charmest';
import { type Answer, isAsync, MockState, stateOf } from './mock-state.js';
import { session } from './session.js';
import { misuse, reportUnfinished, startAfresh } from './usage.js';

/**
 * Makes a mock of an interface or a function type, or of a class, whose constructor is not run. A method that is not
 * stubbed returns `undefined`, or a resolved promise if the class declares it `async`.
 *
 * @example
 * const clock = mock<{ now(): number }>('clock');
 * when(clock.now()).thenReturn(1000);
 * assertThat(clock.now(), is(1000));
 * assertThat(mock(URL), instanceOf(URL));
 */
export function mock<T extends object>(name?: string): T;
export function mock<T extends object>(type: Class<T>, name?: string): T;
export function mock(...args: unknown[]): object {
  reportUnfinished('begun');
  const type = typeof args[0] === 'function' ? (args.shift() as Class<object>) : undefined;
  const [name] = args;
  if (type && (type.prototype === undefined || session.states.has(type))) {
    throw misuse('mock', 'a class or a name', type, 'For a function type write mock<Type>().');
  }
  if (name !== undefined && typeof name !== 'string') {
    throw misuse('mock', 'a class or a name', name, 'For a real object use spy().');
  }
  return createMock(name ?? (type && instanceName(type)), type);
}

/**
 * Makes mocks and spies forget their calls and their stubs.
 *
 * @example
 * const log = mock<(line: string) => void>();
 * log('started');
 * reset(log);
 * verifyNoInteractions(log);
 */
export function reset(...mocks: object[]): void {
  startAfresh();
  for (const state of statesOf('reset', mocks)) {
    state.calls = [];
    state.stubs = [];
  }
}

export function statesOf(caller: string, mocks: readonly unknown[]): MockState[] {
  if (mocks.length === 0) throw new TypeError(`${caller}() needs at least one mock, but got none.`);
  return [...new Set(mocks)].map((each) => stateOf(caller, each));
}

export function instanceName(type: { readonly name: string }): string | undefined {
  return type.name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase()) || undefined;
}

/** Names by which promises, printers and other libraries find out what a value is. A mock has them only if its class has. */
const PROBES = new Set<PropertyKey>([
  'describeTo',
  'describeMismatch',
  'prototype',
  'toJSON',
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  'tagName',
  '_isMockFunction',
  'matcherResult',
]);

function isMockable(key: PropertyKey, type: Class | undefined): boolean {
  if (typeof key === 'symbol') return /\b(async)?dispose$/i.test(key.description ?? '');
  if (key === 'then' || key in Object.prototype || String(key).startsWith('@@')) return false;
  const declared = type && findProperty(type.prototype as object, key);
  return declared ? typeof declared.value === 'function' : !PROBES.has(key);
}

function findProperty(start: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner: unknown = start; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return property;
  }
  return undefined;
}

/** A class of its own lets a mock print by name and equal only itself, whatever the class that it stands for says. */
function prototypeFor(label: string, type: Class | undefined): object {
  const words = { value: (): string => label };
  const prototype = Object.create((type ?? Function).prototype as object, {
    toString: words,
    [Symbol.toPrimitive]: words,
    [Symbol.for('nodejs.util.inspect.custom')]: words,
  }) as object;
  const ownClass = Object.assign(function Mock() {}, { prototype });
  formatAs(ownClass, () => label);
  compareBy(ownClass, () => ({ label }));
  return prototype;
}

function createMock(name: string | undefined, type: Class | undefined): object {
  const state = new MockState(name ?? 'mock', (method) => (method === undefined ? !type : isMockable(method, type)));
  const prototype = prototypeFor(name ? `mock ${name}` : 'mock', type);
  const methods = new Map<PropertyKey, Answer>();
  const assigned = new Set<PropertyKey>();

  const methodFor = (key: PropertyKey): Answer => {
    const isAsyncMethod = isAsync(type && findProperty(type.prototype as object, key)?.value);
    const fallback = key === 'bind' && !type ? bindItself : () => (isAsyncMethod ? Promise.resolve() : undefined);
    const method: Answer = (...args) => state.receive(key, proxy, args, fallback, isAsyncMethod);
    methods.set(key, Object.defineProperty(method, 'name', { value: state.nameOf(key) }));
    return method;
  };

  const bindItself: Answer = (receiver, ...first) => {
    const binding = state.calls.at(-1);
    return (...args: unknown[]) => {
      // It stands for a function after all, so binding it was no call of a method.
      if (binding) state.forget(binding);
      return state.receive(undefined, receiver, [...first, ...args], () => undefined);
    };
  };

  const target = Object.setPrototypeOf(
    type ? {} : Object.defineProperty(() => undefined, 'name', { value: state.name }),
    prototype,
  ) as object;
  const proxy: object = new Proxy(target, {
    get(_, key) {
      if (assigned.has(key) || Object.hasOwn(prototype, key) || key === 'constructor') {
        return Reflect.get(target, key) as unknown;
      }
      if (isMockable(key, type)) return methods.get(key) ?? methodFor(key);
      return Reflect.get(Object.prototype, key, proxy) as unknown;
    },
    has: (_, key) => key !== 'then' && key !== Symbol.iterator && key !== Symbol.asyncIterator && key in target,
    // Defined rather than set, so that no real setter runs.
    set: (_, key, value) =>
      Reflect.defineProperty(proxy, key, { value, writable: true, enumerable: true, configurable: true }),
    defineProperty: (_, key, property) => Reflect.defineProperty(target, key, property) && Boolean(assigned.add(key)),
    apply: (_, receiver, args: unknown[]) => state.receive(undefined, receiver, args, () => undefined),
  });
  session.states.set(proxy, state);
  return proxy;
}
