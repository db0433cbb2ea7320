import type { Kind } from '../reflect/classes/class-kind.js';
import { registrationFor } from '../reflect/classes/class-registry.js';
import { classStateOf } from '../reflect/classes/class-state.js';
import { isCurrent, type Profile, profileFor } from '../reflect/classes/profile.js';
import { hasSlotsOf } from '../reflect/kind.js';
import { ownValue } from '../reflect/properties.js';
import { builtInNameOf } from '../reflect/prototypes.js';
import { mayHaveFields } from '../reflect/view/built-ins.js';
import { hasOwnMethods } from '../reflect/view/presentation.js';
import { fieldPickers, registryChanges } from '../runtime/shared-state.js';
import { DATE, ERROR, ITERATOR, UNREADABLE } from './rules/built-ins.js';
import { byEquals } from './rules/equals-method.js';
import { FIELDS, withFields } from './rules/fields.js';
import { MAP, SET } from './rules/keyed.js';
import { ARRAY, TYPED_ARRAY } from './rules/lists.js';
import { byPickedFields } from './rules/picked-fields.js';
import { BY_VIEW, OWN_METHODS, SIMPLE_INSTANCE } from './rules/views.js';
import { ExpectedWithOptions, type Rule, type Walk } from './walk.js';

/** The rule for an object, and its family. Two objects can be equal only if they have the same family. */
interface ResolvedRule {
  readonly family: unknown;
  readonly rule: Rule;
}

const PLAIN_OBJECT: ResolvedRule = { family: 'Object', rule: FIELDS };
const CLOSURES: ResolvedRule = { family: 'Object', rule: OWN_METHODS };
const WITH_OPTIONS: ResolvedRule = { family: ExpectedWithOptions, rule: UNREADABLE };
const PLAIN_ARRAY: ResolvedRule = { family: 'Array', rule: ARRAY };

/** Compares two objects by the rule for their kind. */
export function compareObjects(actual: object, expected: object, walk: Walk): boolean {
  const resolved = resolveRule(expected);
  if (resolved === WITH_OPTIONS) return (expected as ExpectedWithOptions).compare(actual, walk);
  const other = resolveRule(actual, resolved);
  if (other === resolved) return resolved.rule.compare(actual, expected, walk);
  if (other.family === resolved.family) {
    return (other.rule === UNREADABLE ? other : resolved).rule.compare(actual, expected, walk);
  }
  return walk.changed(actual, expected, 'class');
}

/** Whether its rule compares each of its enumerable fields as it is read. */
export function isComparedByFields(value: object): boolean {
  const { rule } = resolveRule(value);
  return rule === FIELDS || rule === SIMPLE_INSTANCE;
}

/** @param partner The result for the other value of the pair, which is usually of the same class. */
export function resolveRule(value: object, partner?: ResolvedRule): ResolvedRule {
  try {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Object.prototype || prototype === null) {
      return resolvePlainRule(value);
    }
    if (prototype === Array.prototype && Array.isArray(value)) {
      return PLAIN_ARRAY;
    }
    if (lastUsed?.prototype !== prototype || !partner || lastUsed.resolved !== partner) {
      lastUsed = cachedRuleFor(prototype);
    }
  } catch {
    return { family: value, rule: UNREADABLE };
  }
  const { resolved, slots } = lastUsed;
  if (!resolved) return resolvePlainRule(value);
  return !slots || hasSlotsOf(slots, value) ? resolved : { ...resolved, rule: UNREADABLE };
}

/** The rule for the instances of a class. It is valid until the class's profile or a registration changes. */
interface CachedRule {
  readonly prototype: object;
  readonly profile: Profile;
  readonly changes: number;
  readonly isBuiltIn: boolean;
  /** `undefined` for the plain objects of another realm. */
  readonly resolved: ResolvedRule | undefined;
  /** The kind whose internal slots an instance must have. */
  readonly slots: Kind | undefined;
}

const byPrototype = /* @__PURE__ */ new WeakMap<object, CachedRule>();
/** Consecutive values are usually of one class. Skipping the lookup saves a tenth of the time on a small instance. */
let lastUsed: CachedRule | undefined;

/** For a built-in kind, `equals` is the only method that affects the rule. */
function hasSameEquals({ methods }: Profile, prototype: { equals?: unknown }): boolean {
  return prototype.equals === methods[0];
}

function cachedRuleFor(prototype: object): CachedRule {
  const known = lastUsed?.prototype === prototype ? lastUsed : byPrototype.get(prototype);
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

/** `arguments`, `Math` and `JSON` also inherit directly from Object, but are not plain data. */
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
  const { prototypes, kind } = profile;
  // The built-ins of all realms are one family.
  const family = kind === 'node' ? 'Node' : (builtInNameOf(prototypes[0]) ?? prototypes[0]);
  if (family === 'Object') return undefined;
  if (prototypes.includes(ExpectedWithOptions.prototype)) return WITH_OPTIONS;
  const { equals } = classStateOf(profile);
  if (equals) return { family: prototypes.find((each) => ownValue(each, 'equals') === equals), rule: byEquals(equals) };
  return { family, rule: directRuleFor(profile, family) ?? BY_VIEW };
}

/** The commonest kinds have a faster rule, which gives the same verdict as their view without building one. */
function directRuleFor(profile: Profile, family: unknown): Rule | undefined {
  const { kind } = profile;
  if (kind === 'iterator') return ITERATOR;
  if (kind === 'opaque') return UNREADABLE;
  const { hiddenState, isRecord, showsSomething } = classStateOf(profile);
  if (hiddenState !== 'none') return undefined;
  if (kind === 'error') return ERROR;
  if (kind === 'typed-array') return mayHaveFields(profile) ? undefined : TYPED_ARRAY;
  if (family === 'Array') return ARRAY;
  if (family === 'Map' || family === 'Set' || family === 'Date') {
    return withFields({ Map: MAP, Set: SET, Date: DATE }[family]);
  }
  return isRecord && !profile.itemShape && !showsSomething ? SIMPLE_INSTANCE : undefined;
}
