import type { Class } from '../../reflect/classes/class-types.js';
import { INSPECT } from '../../runtime/host.js';
import type { Answer, Model } from './mock-state.js';
import { instanceName } from './options.js';

/**
 * Names that promises, printers and other libraries read to find out what a value is. A mock has them only if its class
 * does.
 */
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

/** The members that a mock needs in order to be awaited, printed and compared. */
function isReserved(key: PropertyKey): boolean {
  if (typeof key !== 'symbol') return key === 'then' || key in Object.prototype || String(key).startsWith('@@');
  return key === Symbol.toPrimitive || key === Symbol.toStringTag || key === INSPECT || key === Symbol.hasInstance;
}

export function declarationOf(type: Class | undefined, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner: unknown = type?.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return property;
  }
  return undefined;
}

/** What a mock has under a key before it is stubbed. An `unknown` member can be used as a method or as a property. */
export function roleOf(
  type: Class | undefined,
  key: PropertyKey,
): 'reserved' | 'method' | 'getter' | 'unknown' | 'absent' {
  if (isReserved(key)) return 'reserved';
  const declared = declarationOf(type, key);
  if (declared) return typeof declared.value === 'function' ? 'method' : 'getter';
  if (typeof key === 'symbol') return /\b(async)?dispose$/i.test(key.description ?? '') ? 'method' : 'absent';
  return PROBES.has(key) ? 'absent' : 'unknown';
}

/** The model of a class, or of an interface. An interface does not exist at run time, so it may have any member. */
export function modelOf(type: Class | undefined): NamedModel {
  let model = models.get(type ?? NO_CLASS);
  if (!model) models.set(type ?? NO_CLASS, (model = newModel(type)));
  return model;
}

type NamedModel = Model & { readonly name: string };

const models = new WeakMap<object, NamedModel>();
const NO_CLASS = {};

function newModel(type: Class | undefined): NamedModel {
  return {
    name: instanceName(type) ?? 'mock',
    canRecord(key) {
      if (key === undefined) return !type;
      const role = roleOf(type, key);
      // Libraries look for symbols too, so an interface has such a method only once it is stubbed.
      return role === 'method' || role === 'unknown' || (role === 'absent' && !type && typeof key === 'symbol');
    },
    canStubProperty: (key) => !['reserved', 'method'].includes(roleOf(type, key)),
    realOf({ key, how }) {
      const declared = key === undefined ? undefined : declarationOf(type, key);
      return (how === 'read' ? declared?.get : declared?.value) as Answer | undefined;
    },
  };
}
