import { misuse } from '../../protocol/misuse.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { isAsync } from '../../reflect/functions.js';
import { isPrimitive } from '../../reflect/guards.js';
import { withoutRecording } from '../../runtime/activity.js';
import type { Caller } from '../../runtime/call-site.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import {
  type Access,
  type Answer,
  type Call,
  calleeOf,
  type MockState,
  readingThatLedTo,
} from '../model/mock-state.js';
import { declarationOf, modelOf, roleOf } from '../model/model.js';
import { session } from '../model/session.js';
import { branchFor } from './branches.js';
import { argumentsOfCalls } from './calls-of.js';
import { prototypeForMocksOf } from './identity.js';
import { type Behaviour, receive } from './receive.js';
import { stubsAt } from './routes.js';

/**
 * Makes the object that the user holds for a mock: an instance of `type`, or if there is none, a function with any
 * member.
 */
export function createMockProxy(state: MockState, type?: Class): object {
  const prototype = prototypeForMocksOf(type ?? Function);
  // A bound function can be called with `new`, and has no `prototype` property that the proxy would have to report.
  const target = (
    type ? Object.create(prototype) : Object.setPrototypeOf(function () {}.bind(null), prototype)
  ) as object;
  const self = (state.self = new Proxy(target, new MockHandler(state, type)));
  session.states.set(self, state);
  if (!type) mockedFunctions.set(self, () => argumentsOfCalls(state, undefined));
  return self;
}

const INTERFACE = modelOf(undefined);
const NO_ARGUMENTS: readonly unknown[] = [];

/** The behaviour of a member that returns another mock. */
const RETURNS_MOCK: Behaviour = { branch: (access) => branchFor(access, createMockProxy, INTERFACE) };
const RETURNS_UNDEFINED: Behaviour = { fallback: () => undefined };

/** Iterating over a mock gives no items, just as calling it gives no result. */
const EMPTY_ITERATORS = new Map<PropertyKey, Answer>([
  [Symbol.iterator, function* () {}],
  [Symbol.asyncIterator, async function* () {}],
]);

/** A method that the class declares is returned directly, since reading it cannot be stubbed. */
type Reading = Behaviour | Answer;

class MockHandler implements ProxyHandler<object> {
  private readonly methods = new Map<PropertyKey, Reading>();
  private assigned: Set<PropertyKey> | undefined;

  constructor(
    private readonly state: MockState,
    private readonly type: Class | undefined,
  ) {}

  get(target: object, key: PropertyKey): unknown {
    const { state } = this;
    const reading = withoutRecording(() => this.readingOf(target, key));
    if (typeof reading === 'function') return reading;
    const access: Access = { mock: state, via: state.via, key, how: 'read', args: NO_ARGUMENTS };
    return receive(access, state.self, reading, this.get);
  }

  apply(_: object, receiver: unknown, args: unknown[]): unknown {
    return invoke(this.state, undefined, 'call', receiver, args, this.apply);
  }

  construct(_: object, args: unknown[]): object {
    return invoke(this.state, undefined, 'new', undefined, args, this.construct) as object;
  }

  has(target: object, key: PropertyKey): boolean {
    return withoutRecording(
      () => this.isStubbed(key) || (key !== 'then' && !EMPTY_ITERATORS.has(key) && key in target),
    );
  }

  /** Defined rather than set, so that no real setter runs. */
  set(target: object, key: PropertyKey, value: unknown): boolean {
    return this.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  }

  defineProperty(target: object, key: PropertyKey, property: PropertyDescriptor): boolean {
    return withoutRecording(() => {
      if (!Reflect.defineProperty(target, key, property)) return false;
      (this.assigned ??= new Set()).add(key);
      (this.state.store.assigned ??= new Set()).add(this.state);
      return true;
    });
  }

  /** `Object.keys` and a spread see a stubbed property as a field, unless the class declares it as a getter. */
  ownKeys(target: object): (string | symbol)[] {
    const stubbed = stubsAt(this.state)
      .map(({ pattern }) => pattern.key as string)
      .filter((key) => this.isStubbedField(target, key));
    return [...new Set([...Reflect.ownKeys(target), ...stubbed])];
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.isStubbedField(target, key)) return Reflect.getOwnPropertyDescriptor(target, key);
    return { get: () => this.get(target, key), enumerable: true, configurable: true };
  }

  private isStubbedField(target: object, key: PropertyKey): boolean {
    return this.isStubbed(key, 'read') && !declarationOf(this.type, key) && Object.isExtensible(target);
  }

  private isStubbed(key: PropertyKey, how?: Access['how']): boolean {
    return stubsAt(this.state).some(
      ({ pattern }) => pattern.key === key && (how ?? pattern.how) === pattern.how && pattern.target.covers(this.state),
    );
  }

  private readingOf(target: object, key: PropertyKey): Reading {
    const giving = (value: unknown): Behaviour => ({ fallback: () => value });
    if (this.assigned?.has(key)) return { fallback: () => (target as Record<PropertyKey, unknown>)[key] };
    const known = this.methods.get(key);
    if (known && typeof key === 'string') return known;
    const role = roleOf(this.type, key);
    if (role === 'reserved') {
      const isOfMock = key === 'constructor' || Object.hasOwn(Object.getPrototypeOf(target) as object, key);
      return giving(Reflect.get(isOfMock ? target : Object.prototype, key, this.state.self));
    }
    if (role === 'absent' && !this.isStubbed(key, 'call')) return RETURNS_UNDEFINED;
    if (this.state.store.options.deep && typeof key === 'string' && key !== 'bind') return RETURNS_MOCK;
    if (role === 'getter') return RETURNS_UNDEFINED;
    const reading = known ?? (role === 'method' ? this.methodFor(key) : giving(this.methodFor(key)));
    this.methods.set(key, reading);
    return reading;
  }

  private methodFor(key: PropertyKey): Answer {
    const { state } = this;
    const method = function (...args: unknown[]): unknown {
      return invoke(state, key, new.target ? 'new' : 'call', state.self, args, method);
    };
    Object.defineProperty(method, 'name', { value: calleeOf({ mock: state, via: state.via, key, how: 'call' }) });
    mockedFunctions.set(method, () => argumentsOfCalls(state, key));
    return method;
  }
}

/** Calls a mock's method, or with no key, the mock itself. */
export function invoke(
  state: MockState,
  member: PropertyKey | undefined,
  how: 'call' | 'new',
  receiver: unknown,
  args: unknown[],
  entry: Caller,
  behaviour?: Behaviour,
): unknown {
  const reading = member === undefined ? readingThatLedTo(state) : undefined;
  const { mock, via } = reading ?? state;
  const key = reading ? reading.key : member;
  const access = { mock, via, key, how, args };
  const chosen = behaviour ?? withoutRecording(() => behaviourOf(access));
  const result = receive(access, key === undefined ? receiver : mock.self, chosen, entry);
  if (how === 'call' || !isPrimitive(result)) return result;
  throw misuse(calleeOf(access), 'an object as its stubbed result', result);
}

function behaviourOf(access: Access): Behaviour {
  const { mock, key, how } = access;
  if (how === 'new') return RETURNS_MOCK;
  if (key === 'bind' && mock.model.canRecord(undefined, how)) return { fallback: binderFor(mock) };
  if (typeof key === 'symbol' && EMPTY_ITERATORS.has(key)) return { fallback: EMPTY_ITERATORS.get(key) };
  const isAsyncMethod = isAsync(mock.model.realOf(access));
  if (mock.store.options.deep) return isAsyncMethod ? { ...RETURNS_MOCK, isAsync: true } : RETURNS_MOCK;
  return isAsyncMethod ? { fallback: async () => {}, isAsync: true } : RETURNS_UNDEFINED;
}

function binderFor(mock: MockState): Answer {
  return (receiver, ...first) => {
    const binding = mock.store.calls[mock.store.calls.length - 1] as Call | undefined;
    return function bound(...args: unknown[]): unknown {
      // The mock turns out to represent a function, so `bind` was not a method call.
      if (binding?.key === 'bind') mock.forget(binding);
      return invoke(mock, undefined, 'call', receiver, [...first, ...args], bound);
    };
  };
}
