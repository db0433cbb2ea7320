import { hasClassSyntax, isAsync, isNative } from '../../reflect/functions.js';
import { ownValue, STORED, tagOf } from '../../reflect/properties.js';
import { builtInNameOf, prototypesOf } from '../../reflect/prototypes.js';
import { withoutRecording } from '../../runtime/activity.js';
import { INSPECT } from '../../runtime/host.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';
import type { Answer, MockState } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { argumentsOfCalls } from './calls-of.js';
import { type Behaviour, receive } from './receive.js';

/** A method or a property of a real object, its own or inherited. */
export interface SpiedMember {
  readonly key: string | symbol;
  readonly isMethod: boolean;
  readonly owner: object;
  readonly property: PropertyDescriptor;
  /** Runs the method, or reads the property. */
  real: Answer;
}

export function membersOf(target: object): SpiedMember[] {
  const members: SpiedMember[] = [];
  const seen = new Set<PropertyKey>(['constructor', '__proto__']);
  for (const owner of [target, ...prototypesOf(target)]) {
    if (owner !== target && (owner === Function.prototype || Object.hasOwn(owner, 'isPrototypeOf'))) break;
    for (const key of Reflect.ownKeys(owner).filter((each) => !seen.has(each))) {
      seen.add(key);
      const property = Object.getOwnPropertyDescriptor(owner, key) as PropertyDescriptor;
      const value: unknown = property.value;
      // A field that holds a mock or a class is a collaborator, not a method.
      const isMethod = typeof value === 'function' && !session.states.has(value) && !hasClassSyntax(value);
      if (
        isMethod ? typeof key === 'string' || isMethodOfClass(owner, key) : isProperty(target, owner, key, property)
      ) {
        members.push({ key, isMethod, owner, property, real: (property.get ?? value) as Answer });
      }
    }
  }
  return members;
}

/** Platform classes keep their internals under symbols, and the engine slows down if their iterators are replaced. */
function isMethodOfClass(owner: object, key: symbol): boolean {
  if (key === INSPECT || key === Symbol.toPrimitive || key === Symbol.hasInstance) return false;
  return builtInNameOf(owner) === undefined || /dispose/i.test(key.description ?? '');
}

function isProperty(target: object, owner: object, key: string | symbol, property: PropertyDescriptor): boolean {
  if (typeof key === 'symbol' || (typeof target === 'function' && !property.enumerable && !property.get)) return false;
  if (property.get) return true;
  if (owner !== target || !property.enumerable || /^\d+$/.test(key)) return false;
  // A host object's property, such as `process.title`, can look like a field and yet have an effect when it is written.
  return typeof target === 'function' || tagOf(target) === '[object Object]' || !property.writable;
}

/** Replaces a member with one that reports to `state`, and returns a function that undoes that. */
export function patch(target: object, member: SpiedMember, state: MockState): () => void {
  return (member.isMethod ? patchMethod : patchProperty)(target, member, state);
}

// Saved when the module loads, because a test may spy on it.
const { apply } = Reflect;

function patchMethod(target: object, member: SpiedMember, state: MockState): () => void {
  const { key, real, owner, property } = member;
  const behaviour = { fallback: real, isAsync: isAsync(real), needed: needOf(target, member) };
  let isRecording = true;
  function call(_: unknown, receiver: unknown, args: unknown[]): unknown {
    // A reference to the method may outlive the spy.
    if (!isRecording) return apply(real, receiver, args);
    return receive({ mock: state, via: state.via, key, how: 'call', args }, receiver, behaviour, call);
  }
  const value = new Proxy(real, { apply: call });
  const own = owner === target ? property : undefined;
  Object.defineProperty(target, key, { writable: true, configurable: true, ...own, value });
  mockedFunctions.set(value, () => argumentsOfCalls(state, key));
  return () => {
    isRecording = false;
    putBack(target, key, own);
  };
}

function patchProperty(target: object, member: SpiedMember, state: MockState): () => void {
  const { key, owner, property } = member;
  const isField = 'value' in property;
  if (isField) member.real = (): unknown => property.value;
  const behaviour = { fallback: member.real, needed: needOf(target, member) };
  function get(this: unknown): unknown {
    return receive({ mock: state, via: state.via, key, how: 'read', args: [] }, this, behaviour, get);
  }
  function setField(this: object, value: unknown): void {
    // Assigning to an object that inherits from the spy gives that object its own field.
    if (prototypesOf(this).includes(target)) Object.defineProperty(this, key, { ...property, value });
    else property.value = value;
  }
  if (isField) Object.assign(get, { [STORED]: () => withoutRecording(() => get.call(target)) });
  const set = isField ? (property.writable ? setField : undefined) : property.set;
  try {
    Object.defineProperty(target, key, {
      get,
      set,
      enumerable: owner === target && property.enumerable,
      configurable: true,
    });
  } catch {
    // The object does not allow accessors, like `process.env`.
    throw usageError('spy() cannot watch the properties of this object. Assign to them instead.');
  }
  return () => {
    // The code may have deleted or redefined it meanwhile.
    if (Object.getOwnPropertyDescriptor(target, key)?.get === get) {
      putBack(target, key, owner === target ? property : undefined);
    }
  };
}

function putBack(target: object, key: PropertyKey, own: PropertyDescriptor | undefined): void {
  if (own) Reflect.defineProperty(target, key, own);
  else Reflect.deleteProperty(target, key);
}

const NAMESPACES: readonly unknown[] = [
  Array,
  ArrayBuffer,
  JSON,
  Math,
  Number,
  Object,
  Promise,
  Reflect,
  String,
  Symbol,
];

/**
 * Whether the library itself needs this built-in. It never needs the time, random numbers or the host, which are what
 * tests stub.
 */
function needOf(target: object, { owner, key, real }: SpiedMember): Behaviour['needed'] {
  const isOfLanguage = NAMESPACES.includes(owner) || isNative(ownValue(owner, 'constructor'));
  if (!isOfLanguage || !isNative(real) || key === 'random') return undefined;
  return owner === target ? 'everywhere' : 'here';
}
