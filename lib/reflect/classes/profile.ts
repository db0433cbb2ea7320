import { fieldKeysOf, ownValue, peek } from '../properties.js';
import { builtInNameOf, classNameIn, prototypesOf } from '../prototypes.js';
import { isFakeDate, itemShapeOf, type Kind, kindImpliedBy } from './class-kind.js';

export type Method = (this: object, ...args: unknown[]) => unknown;

/** What equality and printing must know of a class. */
export interface Profile {
  /** The prototype chain, nearest first. */
  readonly prototypes: readonly object[];
  readonly name: string;
  readonly kind: Kind;
  /** Set for an iterable class that is not a built-in collection. */
  readonly itemShape: ReturnType<typeof itemShapeOf>;
  /** Whether it has all the reading methods of a Map or a Set, as the collections of Immutable and MobX do. */
  readonly isFullCollection: boolean;
  /** Whether it is or extends a class of the language or the web platform, other than Object. */
  readonly isFromPlatform: boolean;
  readonly equals: Method | undefined;
  readonly hasOwnToString: boolean;
  /** The methods that a test may stub or add later, as they were when the profile was built. */
  readonly methods: readonly [equals: unknown, toJSON: unknown, toString: unknown, iterator: unknown];
}

const profiles = /* @__PURE__ */ new WeakMap<object, Profile>();

/** The profile of the class with this prototype. Throws if a revoked proxy is in its chain. */
export function profileFor(prototype: object): Profile {
  let profile = profiles.get(prototype);
  if (!profile || !isCurrent(profile, prototype)) profiles.set(prototype, (profile = buildProfile(prototype)));
  return profile;
}

export function profileOf(value: object): Profile {
  return profileFor((Object.getPrototypeOf(value) as object | null) ?? Object.prototype);
}

/** Caches a further fact for each class, which is worked out only when it is needed. */
export function oncePerClass<T>(workOut: (profile: Profile) => T): (profile: Profile) => T {
  const results = new WeakMap<Profile, T>();
  return (profile) => {
    let result = results.get(profile);
    if (result === undefined) results.set(profile, (result = workOut(profile)));
    return result;
  };
}

/** Whether the methods that the profile depends on are unchanged. A test may have stubbed one. */
export function isCurrent({ methods }: Profile, prototype: object): boolean {
  const live = prototype as Record<PropertyKey, unknown>;
  try {
    return (
      live.equals === methods[0] &&
      live.toJSON === methods[1] &&
      live.toString === methods[2] &&
      live[Symbol.iterator] === methods[3]
    );
  } catch {
    // One of these names is a getter that works only on an instance.
    return true;
  }
}

const COLLECTION_METHODS = ['has', 'keys', 'values', 'entries'];

function buildProfile(prototype: object): Profile {
  const chain = [prototype, ...prototypesOf(prototype)];
  const kind = kindImpliedBy(chain);
  const prototypes = kind === 'date' && isFakeDate(prototype) ? chain.slice(1) : chain;
  const isFromPlatform = prototypes.some((each) => (builtInNameOf(each) ?? 'Object') !== 'Object');
  const itemShape = kind === 'object' ? itemShapeOf(prototype) : undefined;
  return {
    prototypes,
    name: classNameIn(prototypes),
    kind,
    itemShape,
    isFullCollection: itemShape !== undefined && COLLECTION_METHODS.every((name) => methodIn(prototypes, name)),
    isFromPlatform,
    equals: methodIn(prototypes, 'equals'),
    hasOwnToString: methodIn(prototypes.slice(0, -1), 'toString') !== undefined,
    methods: [
      peek(prototype, 'equals'),
      peek(prototype, 'toJSON'),
      peek(prototype, 'toString'),
      peek(prototype, Symbol.iterator),
    ],
  };
}

/** The nearest method of this name, found without running a getter. */
export function methodIn(prototypes: readonly object[], key: PropertyKey): Method | undefined {
  return prototypes.map((each) => ownValue(each, key)).find((value) => typeof value === 'function') as
    Method | undefined;
}

/** The own fields of an object, without the symbols under which a platform class keeps its internals. */
export function visibleKeysOf(value: object): (string | symbol)[] {
  return profileOf(value).isFromPlatform ? Object.keys(value) : fieldKeysOf(value);
}
