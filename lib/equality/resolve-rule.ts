import { refuseUnusable } from '../protocol/unusable.js';
import type { Kind } from '../reflect/class-kind.js';
import { fieldPickers, registrationFor, registryChanges } from '../reflect/class-registry.js';
import { hiddenStateFor } from '../reflect/hidden-state.js';
import { hasSlotsOf, namedKeysOf } from '../reflect/kind.js';
import { hasOwnMethods } from '../reflect/presentation.js';
import { isCurrent, type Profile, profileFor } from '../reflect/profile.js';
import { fieldKeysOf, ownValue } from '../reflect/properties.js';
import { builtInNameOf } from '../reflect/prototypes.js';
import { BOXED, DATE, ERROR, FORM, HEADERS, ITERATOR, NODE, REGEXP, UNREADABLE, WEB_URL } from './rules/built-ins.js';
import { KEYED_LOOKALIKE } from './rules/collections.js';
import { byEquals } from './rules/equals-method.js';
import { compareFields, FIELDS, hashFields, haveNoFields, type KeysOf } from './rules/fields.js';
import { OWN_METHODS, withHiddenState } from './rules/hidden.js';
import { MAP, SET } from './rules/keyed.js';
import { ARRAY, BYTES, TYPED_ARRAY } from './rules/lists.js';
import { byPickedFields } from './rules/picked-fields.js';
import { ExpectedWithOptions, type Rule, type Walk } from './walk.js';

/** How an object is compared, and with what: two objects can be equal only if they have the same `family`. */
interface ResolvedRule {
  readonly family: unknown;
  readonly rule: Rule;
}

const PLAIN_OBJECT: ResolvedRule = { family: 'Object', rule: FIELDS };
const CLOSURES: ResolvedRule = { family: 'Object', rule: OWN_METHODS };
const WITH_OPTIONS: ResolvedRule = { family: ExpectedWithOptions, rule: UNREADABLE };
const PLAIN_ARRAY: ResolvedRule = { family: 'Array', rule: ARRAY };

/** Takes two objects through the rule for their kind. */
export function compareObjects(actual: object, expected: object, walk: Walk): boolean {
  const resolved = resolveRule(expected);
  if (resolved === WITH_OPTIONS) return (expected as ExpectedWithOptions).compare(actual, walk);
  const other = resolveRule(actual, resolved);
  if (other === resolved) return resolved.rule.compare(actual, expected, walk);
  if (other.family === resolved.family) {
    return (other.rule === UNREADABLE ? other : resolved).rule.compare(actual, expected, walk);
  }
  refuseUnusable(expected);
  return walk.changed(actual, expected, 'class');
}

/** @param partner What has just been resolved for the other value of a pair, which is mostly of the same class. */
export function resolveRule(value: object, partner?: ResolvedRule): ResolvedRule {
  try {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Object.prototype || prototype === null) {
      return resolvePlainRule(value);
    }
    if (prototype === Array.prototype && Array.isArray(value)) {
      return PLAIN_ARRAY;
    }
    if (latest?.prototype !== prototype || !partner || latest.resolved !== partner) latest = cachedRuleFor(prototype);
  } catch {
    return { family: value, rule: UNREADABLE };
  }
  const { resolved, slots } = latest;
  if (!resolved) return resolvePlainRule(value);
  return !slots || hasSlotsOf(slots, value) ? resolved : { ...resolved, rule: UNREADABLE };
}

/** What holds for the instances of a class, for as long as its profile and the registrations do. */
interface CachedRule {
  readonly prototype: object;
  readonly profile: Profile;
  readonly changes: number;
  readonly isBuiltIn: boolean;
  /** `undefined` for the plain objects of another realm. */
  readonly resolved: ResolvedRule | undefined;
  /** The kind whose inner slots an instance has to have. */
  readonly slots: Kind | undefined;
}

const byPrototype = /* @__PURE__ */ new WeakMap<object, CachedRule>();
let latest: CachedRule | undefined;

/** No other method bears on the rule for a built-in kind. */
function hasSameEquals({ methods }: Profile, prototype: { equals?: unknown }): boolean {
  return prototype.equals === methods[0];
}

function cachedRuleFor(prototype: object): CachedRule {
  const known = latest?.prototype === prototype ? latest : byPrototype.get(prototype);
  if (
    known?.changes === registryChanges.count &&
    (known.isBuiltIn ? hasSameEquals(known.profile, prototype) : isCurrent(known.profile, prototype))
  ) {
    return known;
  }
  const profile = profileFor(prototype);
  const picker = registrationFor(fieldPickers, profile);
  const made: CachedRule = {
    prototype,
    profile,
    changes: registryChanges.count,
    isBuiltIn: profile.kind !== 'object' && builtInNameOf(prototype) !== undefined,
    resolved: picker ? { family: picker, rule: byPickedFields(picker) } : resolveClassRule(profile),
    slots: picker || profile.kind === 'object' ? undefined : profile.kind,
  };
  byPrototype.set(prototype, made);
  return made;
}

/** `arguments`, `Math` and `JSON` inherit straight from Object too, but are no plain data. */
function resolvePlainRule(value: object): ResolvedRule {
  let tag: string;
  try {
    if (typeof (value as { toJSON?: unknown }).toJSON === 'function' && hasOwnMethods(value)) return CLOSURES;
    tag = Object.prototype.toString.call(value);
  } catch {
    // A proxy that throws for every key it does not have.
    return PLAIN_OBJECT;
  }
  if (tag === '[object Object]' || tag === '[object Module]') return PLAIN_OBJECT;
  return { family: tag, rule: tag === '[object Arguments]' || Symbol.toStringTag in value ? FIELDS : UNREADABLE };
}

function resolveClassRule(profile: Profile): ResolvedRule | undefined {
  const { prototypes, kind, equals } = profile;
  const family = familyOfClass(profile);
  if (family === 'Object') return undefined;
  if (prototypes.includes(ExpectedWithOptions.prototype)) return WITH_OPTIONS;
  const rule = structuralRuleFor(profile);
  // Buffer's `equals` agrees with the rule for its kind, which can also say where the bytes differ.
  if (!equals || kind === 'typed-array' || kind === 'node') return { family, rule };
  return { family: prototypes.find((each) => ownValue(each, 'equals') === equals), rule: byEquals(equals, rule) };
}

/** The rule that looks at what an object holds, and asks no `equals`. */
function structuralRuleFor(profile: Profile): Rule {
  if (profile.kind === 'node') return NODE;
  if (profile.itemShape === 'map' || profile.itemShape === 'set') return KEYED_LOOKALIKE;
  const hidden = hiddenStateFor(profile);
  const keysOf = hidden.evidence === 'known' && profile.isFromPlatform ? Object.keys : fieldKeysOf;
  const isList = profile.prototypes.some((prototype) => Array.isArray(prototype));
  const rule = isList
    ? ruleForArraysOf(profile)
    : ruleForKind(profile.kind, keysOf, typeof familyOfClass(profile) === 'string');
  return withHiddenState(rule, hidden, profile.kind === 'object' && !isList);
}

/** The same for the built-ins of all realms, and else the prototype. */
function familyOfClass({ kind, prototypes }: Profile): unknown {
  return kind === 'node' ? 'Node' : (builtInNameOf(prototypes[0]) ?? prototypes[0]);
}

function ruleForArraysOf(profile: Profile): Rule {
  return familyOfClass(profile) === 'Array' ? ARRAY : withFields(ARRAY, namedKeysOf);
}

function withFields(rule: Rule, keysOf: KeysOf, rarelyHasFields = false): Rule {
  return {
    compare(actual, expected, walk) {
      if (!rule.compare(actual, expected, walk)) return false;
      return (rarelyHasFields && haveNoFields(actual, expected)) || compareFields(actual, expected, walk, keysOf);
    },
    hash: (value, digest) => rule.hash(value, digest),
  };
}

export function ruleForKind(kind: Kind, keysOf: KeysOf, isBuiltIn = false): Rule {
  switch (kind) {
    case 'object':
      if (keysOf === fieldKeysOf) return FIELDS;
      return { compare: (actual, expected, walk) => compareFields(actual, expected, walk, keysOf), hash: hashFields };
    case 'array':
      return ARRAY;
    case 'typed-array':
      return TYPED_ARRAY;
    case 'bytes':
      return withFields(BYTES, keysOf);
    case 'map':
      return withFields(MAP, keysOf, isBuiltIn);
    case 'set':
      return withFields(SET, keysOf, isBuiltIn);
    case 'date':
      return withFields(DATE, keysOf, isBuiltIn);
    case 'regexp':
      return withFields(REGEXP, keysOf);
    case 'boxed':
      return withFields(BOXED, namedKeysOf);
    case 'error':
      return ERROR;
    case 'node':
      return NODE;
    case 'url':
      return withFields(WEB_URL, Object.keys);
    case 'headers':
      return withFields(HEADERS, Object.keys);
    case 'form':
      return withFields(FORM, Object.keys);
    case 'iterator':
      return ITERATOR;
    case 'opaque':
      return UNREADABLE;
  }
}
