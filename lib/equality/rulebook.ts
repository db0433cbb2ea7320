import { refuseUnusable } from '../protocol/unusable.js';
import { fieldPickers, registrationFor } from '../values/class-registry.js';
import { builtInNameOf, fieldKeysOf, isReadable, ownValue, prototypesOf, visibleKeysOf } from '../values/classes.js';
import { hiddenStateOf } from '../values/hidden-state.js';
import { type Kind, kindOf } from '../values/kind.js';
import { BOXED, DATE, ERROR, FORM, HEADERS, ITERATOR, NODE, REGEXP, UNREADABLE, WEB_URL } from './rules/built-ins.js';
import { compareFields, FIELDS, hashFields } from './rules/fields.js';
import { MAP, SET } from './rules/keyed.js';
import { ARRAY, BYTES, TYPED_ARRAY } from './rules/lists.js';
import { byEquals, byPickedFields, withHiddenState } from './rules/user-classes.js';
import type { Rule, Walk } from './walk.js';

/** How an object is compared, and with what: two objects can be equal only if they have the same `family`. */
interface Ruling {
  readonly family: unknown;
  readonly rule: Rule;
}

const PLAIN_OBJECT: Ruling = { family: 'Object', rule: FIELDS };
const PLAIN_ARRAY: Ruling = { family: 'Array', rule: ARRAY };

/** Finds the rule for each object. It lives for one comparison, so it sees every later `compareBy`. */
export class Rulebook {
  private rulings: Map<unknown, Ruling> | undefined;

  compare(actual: object, expected: object, walk: Walk): boolean {
    const ruling = this.rulingFor(expected);
    if (this.rulingFor(actual).family === ruling.family) return ruling.rule.compare(actual, expected, walk);
    refuseUnusable(expected);
    return walk.changed(actual, expected, 'class');
  }

  rulingFor(value: object): Ruling {
    let prototype: unknown;
    try {
      prototype = Object.getPrototypeOf(value);
    } catch {
      return { family: value, rule: UNREADABLE };
    }
    if (prototype === Object.prototype || prototype === null) return rulingForPlain(value);
    if (prototype === Array.prototype && Array.isArray(value)) return PLAIN_ARRAY;
    let ruling = (this.rulings ??= new Map<unknown, Ruling>()).get(prototype);
    if (!ruling) this.rulings.set(prototype, (ruling = rulingForClassOf(value)));
    return ruling;
  }
}

/** `arguments`, `Math` and `JSON` inherit straight from Object too, but are no plain data. */
function rulingForPlain(value: object): Ruling {
  let tag: string;
  try {
    tag = Object.prototype.toString.call(value);
  } catch {
    // A proxy that throws for every key it does not have.
    return PLAIN_OBJECT;
  }
  if (tag === '[object Object]' || tag === '[object Module]') return PLAIN_OBJECT;
  return { family: tag, rule: tag === '[object Arguments]' || Symbol.toStringTag in value ? FIELDS : UNREADABLE };
}

function rulingForClassOf(value: object): Ruling {
  const prototypes = prototypesOf(value);
  if (!prototypes.every(isReadable)) return { family: value, rule: UNREADABLE };
  const picker = registrationFor(fieldPickers, value);
  if (picker) return { family: picker, rule: byPickedFields(picker) };

  const kind = kindOf(value);
  // Buffer's `equals` agrees with the rule for its kind, which can also say where the bytes differ.
  const owner =
    kind === 'typed-array' ? undefined : prototypes.find((each) => typeof ownValue(each, 'equals') === 'function');
  if (owner) return { family: owner, rule: byEquals(ownValue(owner, 'equals') as () => unknown) };

  const family = builtInNameOf(prototypes[0]) ?? prototypes[0];
  const hidden = hiddenStateOf(value);
  if (!hidden) return { family, rule: ruleForKind(kind, fieldKeysOf) };
  return { family, rule: hidden.isReadable ? withHiddenState(ruleForKind(kind, visibleKeysOf), hidden) : UNREADABLE };
}

function ruleForKind(kind: Kind, keysOf: typeof fieldKeysOf): Rule {
  const withFields = (rule: Rule, keys = keysOf): Rule => ({
    compare: (actual, expected, walk) =>
      rule.compare(actual, expected, walk) && compareFields(actual, expected, walk, keys),
    hash: (value, digest) => rule.hash(value, digest),
  });
  switch (kind) {
    case 'object':
      return { compare: (actual, expected, walk) => compareFields(actual, expected, walk, keysOf), hash: hashFields };
    case 'array':
      return ARRAY;
    case 'typed-array':
      return TYPED_ARRAY;
    case 'bytes':
      return withFields(BYTES);
    case 'map':
      return withFields(MAP);
    case 'set':
      return withFields(SET);
    case 'date':
      return withFields(DATE);
    case 'regexp':
      return withFields(REGEXP);
    case 'boxed':
      // A boxed string has its characters for fields, which would each be one more difference.
      return withFields(BOXED, (box) => keysOf(box).filter((key) => typeof key === 'symbol' || !/^\d+$/.test(key)));
    case 'error':
      return ERROR;
    case 'node':
      return NODE;
    case 'url':
      return withFields(WEB_URL, visibleKeysOf);
    case 'headers':
      return withFields(HEADERS, visibleKeysOf);
    case 'form':
      return withFields(FORM, visibleKeysOf);
    case 'iterator':
      return ITERATOR;
    case 'opaque':
      return UNREADABLE;
  }
}
