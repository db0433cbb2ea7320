// The state of a value object that its text may not show, and by which `equivalentTo` tells two of them apart.
import type { Scope } from '../../../equality/loose/scope.js';
import { hasFieldPicker } from '../../../reflect/classes/class-registry.js';
import { classStateOf } from '../../../reflect/classes/class-state.js';
import { profileOf } from '../../../reflect/classes/profile.js';
import { isArray, isObject, isReadable } from '../../../reflect/guards.js';
import { isKind, kindOf } from '../../../reflect/kind.js';
import { MapKey, Member, type Step } from '../../../reflect/paths/path.js';
import { type Fields, hasMethod, isPublicKey, jsonOf, type Key, publicNameOf } from '../../../reflect/properties.js';
import { attempt, isThrown, readGetters } from '../../../reflect/view/getters.js';
import { ORDERING_METHODS } from '../../../reflect/view/presentation.js';
import { distinctFieldsOf, type Items, pick, type ViewOptions } from '../../../reflect/view/view.js';
import { usesEquals, viewOf } from '../../../reflect/view/view-of.js';

type Part = [key: string, value: unknown];

/** A value object may refer to the rest of the program, so its state is followed only this far. */
const MAX_DEPTH = 4;

/** The fields to store beside the text. They are data: what cannot be stored is left out, and not refused. */
export function stateBeside(text: string, value: object, scope: Scope): Fields {
  const parts = withoutShown(text, value, partsOf(value, scope, usesEquals(value)));
  const state = parts.map(([key, part]): Part => [key, dataOf(part, scope.after(key), [value])]);
  if (state.some(([, data]) => data !== undefined)) return Object.fromEntries(state);
  // A file with no state would be taken for one of 0.3.0, and would match whatever these parts came to hold.
  return Object.fromEntries(parts.flatMap(([key, part]) => (part === undefined ? [[key, null]] : [])));
}

/** An ignored part is not read, and is given as `undefined`. */
function partsOf(value: object, { ignoresStep }: Scope, isByEquals: boolean): Part[] {
  const unread: Part[] = [];
  const isIgnored = (key: Key): boolean => ignoresStep?.(key) === true && unread.push([String(key), undefined]) > 0;
  const parts = attempt(() => (isByEquals ? partsReadByEquals : partsOfView)(value, { isIgnored }));
  return isThrown(parts) ? [] : [...parts, ...unread];
}

function partsOfView(value: object, options: ViewOptions): Part[] {
  const view = viewOf(value, options);
  const fields = view.record ?? distinctFieldsOf(view);
  const keys = Object.keys(fields).filter((key) => key !== 'toJSON');
  return Object.entries(pick(fields, keys, options));
}

function partsReadByEquals(value: object, options: ViewOptions): Part[] {
  const { getters, readByEquals, equalsMayReadAny, hiddenState } = classStateOf(profileOf(value));
  const others = equalsMayReadAny ? [...Object.keys(value), ...(hiddenState === 'none' ? [] : getters)] : [];
  const names = [...new Set([...readByEquals, ...others])].filter((name) => typeof name === 'string');
  const isGetter = (name: unknown): boolean => getters.includes(name as string) && names.includes(name as string);
  const { values } = readGetters(value, names.filter(isGetter), options);
  const isField = (name: string): boolean => !isGetter(name) && !isGetter(publicNameOf(name));
  return Object.entries(pick(value, names.filter(isField), options, values));
}

/** Leaves out the parts that the text is known to show. */
function withoutShown(text: string, value: object, parts: Part[]): Part[] {
  const answer = (method: string): unknown =>
    hasMethod(value, method) && attempt(() => (value as Record<string, (other: string) => unknown>)[method](text));
  const rest = parts.filter((part) => !isTheText(part, text, value));
  if (usesEquals(value)) {
    // It takes its own text for an equal, as a decimal or an id does. It may still lend that text its own unit.
    const { readByEquals } = classStateOf(profileOf(value));
    const isWord = ([key, part]: Part): boolean =>
      readByEquals.includes(key) && typeof part === 'string' && !text.includes(part);
    return answer('equals') === true ? rest.filter(isWord) : rest;
  }
  const isDigits = (part: unknown): boolean => isArray(part) && part.every((each) => typeof each === 'number');
  if (rest.some(([, part]) => isDigits(part)) && ORDERING_METHODS.some((method) => answer(method) === 0)) {
    return rest.filter(([, part]) => typeof part !== 'number' && !isDigits(part));
  }
  return rest.some(([, part]) => isKind(part, 'date')) ? rest.flatMap(withoutCalendar) : rest;
}

/**
 * Whether `toJSON` returns a field as it is. A copy with another value in that field shows whether it would round it.
 */
function isTheText([key, part]: Part, text: string, value: object): boolean {
  const isScalar = typeof part === 'string' || typeof part === 'number';
  if (!isScalar || String(part) !== text || !classStateOf(profileOf(value)).isCopyable) return false;
  const other = typeof part === 'string' ? `${part} aA ` : part + Math.PI;
  const properties = { ...Object.getOwnPropertyDescriptors(value), [key]: { value: other, enumerable: true } };
  return String(jsonOf(Object.create(Object.getPrototypeOf(value) as object, properties) as object)) === String(other);
}

/**
 * A wrapper of a Date keeps its hour and its day in the machine's time zone, and whole tables for its zone and locale.
 * So of its internal fields, only the offset and the names are kept.
 */
function withoutCalendar([key, part]: Part): Part[] {
  if (isPublicKey(key) || publicNameOf(key) === 'offset' || typeof part === 'string') return [[key, part]];
  const names = isKind(part, 'object')
    ? Object.entries(part as object).filter(([, each]) => typeof each === 'string')
    : [];
  return names.length > 0 ? [[key, Object.fromEntries(names)]] : [];
}

const COPIED_WHOLE = ['date', 'boxed', 'url', 'regexp', 'typed-array', 'bytes'];

/** A copy of a part, or `undefined` if it is a function, a cycle or anything else that is no data. */
function dataOf(part: unknown, scope: Scope, owners: readonly object[]): unknown {
  if (scope.isIgnored || typeof part === 'function' || typeof part === 'symbol') return undefined;
  if (!isObject(part)) return part;
  if (owners.length > MAX_DEPTH || owners.includes(part) || !isReadable(part) || isThrown(part)) return undefined;
  if (COPIED_WHOLE.includes(kindOf(part)) && !hasFieldPicker(profileOf(part))) return part;
  const view = attempt(() => viewOf(part, { isIgnored: scope.ignoresStep }));
  if (isThrown(view) || view.unreadable) return undefined;
  const { items, text } = view;
  const copy = (step: Step, each: unknown): unknown => dataOf(each, scope.after(step), [...owners, part]);
  if (items) return copyOfItems(items, copy);
  // Inside a value that has no `equals`, `equivalentTo` asks only value objects for theirs.
  const all = partsOf(part, scope, usesEquals(part) && (text !== undefined || owners.every(usesEquals)));
  const parts = text === undefined ? all : withoutShown(text, part, all);
  if (text !== undefined && parts.length === 0) return text;
  return { '(text)': text, ...Object.fromEntries(parts.map(([key, each]) => [key, copy(key, each)])) };
}

function copyOfItems(items: Items, copy: (step: Step, item: unknown) => unknown): unknown {
  if (items instanceof Set) return new Set(Array.from(items, (member) => copy(new Member(member), member)));
  if (!(items instanceof Map)) return (items as unknown[]).map((item, index) => copy(index, item));
  return new Map(Array.from(items, ([key, item]) => [copy(new MapKey(key), key), copy(new MapKey(key), item)]));
}
