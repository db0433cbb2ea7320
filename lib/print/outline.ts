import { registrationFor } from '../reflect/classes/class-registry.js';
import { classStateOf, type NativeField } from '../reflect/classes/class-state.js';
import { profileOf, visibleKeysOf } from '../reflect/classes/profile.js';
import type { DomNode } from '../reflect/dom.js';
import { isMap } from '../reflect/entries.js';
import { nameOf } from '../reflect/functions.js';
import { isEntry } from '../reflect/items.js';
import { bytesOf, indexesOf, isDetached, isKind, kindOf, namedKeysOf } from '../reflect/kind.js';
import { privateNameOf } from '../reflect/private-keys.js';
import { fieldKeysOf, type Fields, isEnumerable, ownValue, peek } from '../reflect/properties.js';
import { builtInNameOf } from '../reflect/prototypes.js';
import { recordingOf } from '../reflect/replay.js';
import { textInBytes } from '../reflect/text-in-bytes.js';
import { extraErrorKeysOf } from '../reflect/view/error-parts.js';
import { mayHideState } from '../reflect/view/getters.js';
import { type Presentation, presentationOf } from '../reflect/view/presentation.js';
import { hidesValues, privateFieldsOf } from '../reflect/view/private-fields.js';
import { distinctFieldsOf, extraJsonOf } from '../reflect/view/view.js';
import { viewOf } from '../reflect/view/view-of.js';
import { isIgnoredGetter, unlessIgnored } from '../runtime/ignored-keys.js';
import { settings } from '../runtime/settings.js';
import { fieldPickers } from '../runtime/shared-state.js';
import { escapeHidden } from './escape.js';
import { counted, cutText } from './print-text.js';

/** Text that is printed as it is, in place of a value. */
export class Placeholder {
  constructor(readonly text: string) {}
}

/** Stands for a value that is left out. */
export const OMITTED = /* @__PURE__ */ new Placeholder('…');

export interface Entry {
  readonly field?: string | symbol;
  /** A Map's key, wrapped because it may be `undefined`. */
  readonly key?: readonly [unknown];
  readonly value: unknown;
}

/** The parts of a printed object, before layout: `name(argument) { entries }`. */
export interface Outline {
  readonly name: string;
  readonly argument?: readonly [unknown];
  /** Whether the argument is an error's message, which is the last thing to be cut. */
  readonly isMessage?: boolean;
  readonly body?: Body;
}

export interface Body {
  readonly shape: 'fields' | 'list' | 'members';
  readonly size: number;
  /** Whether the entries that have a field or a key are printed without their values. */
  readonly omitsValues?: boolean;
  /** Gives the entries in turn, until `visit` returns false. */
  readonly every: (visit: Visit) => boolean;
}

type Visit = (entry: Entry) => boolean;

/** If this many bytes at the start are not text, the rest are not decoded. */
const MAX_BYTES_DECODED = 1000;

/** What has been found out about an object by running its code. */
interface Findings {
  readonly presented?: Presentation;
  /** The state that is not in its fields. */
  readonly hidden?: object;
  /** Whether `hidden` is known to leave some of the state out. */
  readonly isPartial?: boolean;
}

/** Outlines an object with all the state that equality reads. Otherwise two unequal instances could print alike. */
export function outlineOf(value: object): Outline {
  try {
    const prototype: unknown = Object.getPrototypeOf(value);
    // Most objects are plain data, whose class need not be looked at.
    if (prototype === Array.prototype && Array.isArray(value)) return { name: '', body: arrayBody(value) };
    if (prototype === Object.prototype && !('toJSON' in value) && !(Symbol.toStringTag in value)) {
      return { name: '', body: fieldsBody(value, fieldKeysOf(value)) };
    }
    const findings = findingsOn(value);
    const outline = outlineWith(value, findings);
    const isEmpty = !findings.presented && !outline.argument && !outline.body?.size;
    return (isEmpty && outlineOfPrivateFields(value, outline.body?.shape)) || outline;
  } catch {
    // Its iterator threw.
    return outlineWith(value, {});
  }
}

/** Outlines a map or an object without its values, because any of them may be a secret. It runs no getter. */
export function outlineOfKeys(value: object): Outline {
  const outline = outlineWith(value, {
    presented: isKind(value, 'object') && isMap(value) ? { items: value } : undefined,
  });
  return outline.body ? { ...outline, body: { ...outline.body, omitsValues: true } } : outline;
}

function outlineOfPrivateFields(value: object, shape: Body['shape'] = 'fields'): Outline | undefined {
  const stored = isKind(value, 'regexp') ? undefined : privateFieldsOf(value);
  if (!stored || hidesValues(value)) return undefined;
  return { name: escapeHidden(profileOf(value).name), body: { ...fieldsBody(stored, fieldKeysOf(stored)), shape } };
}

function findingsOn(value: object): Findings {
  if (Object.getPrototypeOf(value) === Object.prototype) return { presented: presentationOf(value) };
  const profile = profileOf(value);
  const state = classStateOf(profile);
  const isHiding = mayHideState(value);
  const picker = registrationFor(fieldPickers, profile);
  if (picker) return { hidden: isHiding ? (picker.apply(value) as object) : undefined };

  const presented = presentationOf(value);
  if (presented?.items === value && !state.isIterable) return {};
  if (!isHiding || !state.showsSomething || state.equals || presented?.text !== undefined) return { presented };
  const view = viewOf(value, unlessIgnored(value));
  const { items, itemsKey } = view;
  const hasOnlyItems = presented?.items && !itemsKey && (items || state.getters.length === 0);
  if (hasOnlyItems || view.unreadable === 'endless') return { presented };
  const toJSON = extraJsonOf(view);
  const hidden = {
    ...distinctFieldsOf(view),
    ...(itemsKey && { [itemsKey]: items }),
    ...(toJSON !== undefined && { toJSON }),
  };
  return { hidden, isPartial: view.unreadable !== undefined || state.nativeFields.some(isUnshown) };
}

const isUnshown = ({ isUnshownArgument, readers }: NativeField): boolean => isUnshownArgument && readers.length === 0;

function outlineWith(value: object, findings: Findings): Outline {
  const { presented, hidden } = findings;
  const name = escapeHidden(profileOf(value).name);
  if (presented) return presentedOutline(value, name, presented);
  const wrapping = (content: unknown, keys = fieldKeysOf(value)): Outline => ({
    name,
    argument: [content],
    body: keys.length > 0 || hidden ? fieldsBody(value, keys, hidden) : undefined,
  });
  const kind = kindOf(value);
  if (isDetached(value, kind)) return { name: `${name} (detached)` };
  const text = kind !== 'object' && kind !== 'array' && textInBytes(value, MAX_BYTES_DECODED) && textInBytes(value);
  if (text) return wrapping(text, []);
  switch (kind) {
    case 'array':
      return name === 'Array'
        ? { name: '', body: arrayBody(value as unknown[]) }
        : subclassedArrayOutline(value as unknown[], name);
    case 'typed-array':
      return { name, body: itemsBody('list', value as Uint8Array, (value as Uint8Array).length) };
    case 'bytes':
      return { name, body: itemsBody('list', bytesOf(value as DataView), (value as DataView).byteLength) };
    case 'set':
      return { name, body: itemsBody('members', value as Set<unknown>, (value as Set<unknown>).size) };
    case 'map':
      return { name, body: pairsBody(value as Map<unknown, unknown>, (value as Map<unknown, unknown>).size) };
    case 'headers':
    case 'form':
      return { name, body: pairsBody(value as Map<unknown, unknown>, [...(value as Iterable<unknown>)].length) };
    case 'date':
      return wrapping(Number.isNaN(Date.prototype.getTime.call(value)) ? NaN : Date.prototype.toISOString.call(value));
    case 'regexp':
      return { name: escapeHidden(cutText(RegExp.prototype.toString.call(value), 200)) };
    case 'boxed':
      return wrapping(value.valueOf(), []);
    case 'url':
      return wrapping(peek(value, 'href'), []);
    case 'error':
      return { ...wrapping(peek(value, 'message'), errorKeys(value, name)), isMessage: true };
    case 'node':
      return wrapping(markupOf(value as DomNode), []);
    case 'iterator':
      return iteratorOutline(value);
    case 'opaque':
      return { name: builtInNameOf(Object.getPrototypeOf(value) as object) ?? name };
    case 'object':
      return recordOutline(value, name, findings);
  }
}

function recordOutline(value: object, className: string, { hidden, isPartial }: Findings): Outline {
  const body = fieldsBody(value, visibleKeysOf(value), hidden);
  if (className === 'Object') {
    const tag = ownValue(value, Symbol.toStringTag);
    return { name: typeof tag === 'string' ? escapeHidden(tag) : '', body };
  }
  const isWhole = hidden && body.size > 0 ? !isPartial : classStateOf(profileOf(value)).hiddenState === 'none';
  if (isWhole) return { name: className, body };
  // Printing only the fields would suggest that the object has no other state.
  if (body.size === 0) return { name: `${className} {…}` };
  return { name: className, body: joined(body, itemsBody('list', [OMITTED], 1), 'fields') };
}

function joined(first: Body, second: Body, shape: Body['shape']): Body {
  return { shape, size: first.size + second.size, every: (visit) => first.every(visit) && second.every(visit) };
}

/** Counting the items of a collection that has no `size` or `length` stops here. */
const MAX_ITEMS_COUNTED = 1000;

function presentedOutline(value: object, className: string, { text, record, items }: Presentation): Outline {
  // A class whose prototype is an object literal may name itself on each instance.
  const named = className === 'Object' ? escapeHidden(nameOf(ownValue(value, 'constructor'))) : className;
  const name = named || (text === undefined ? '' : 'Object');
  if (record) return { name, body: fieldsBody(record, fieldKeysOf(record)) };
  if (!items) {
    const isNamed = text.startsWith(name);
    return { name: `${isNamed ? '' : `${name} `}${escapeHidden(cutText(text, settings.maxValueLength / 2))}` };
  }
  const first: unknown[] = [];
  for (const item of items) if (first.push(item) === MAX_ITEMS_COUNTED) break;
  const stated = peek(items, 'size') ?? peek(items, 'length');
  const size = first.length < MAX_ITEMS_COUNTED ? first.length : typeof stated === 'number' ? stated : Infinity;
  const shape = items === value ? profileOf(value).itemShape : 'list';
  if (shape === 'map' && first.every(isEntry)) return { name, body: pairsBody(first, size) };
  return { name, body: itemsBody(shape === 'set' ? 'members' : 'list', first, size) };
}

function subclassedArrayOutline(array: unknown[], name: string): Outline {
  const body = arrayBody(array);
  const keys = namedKeysOf(array);
  return { name, body: keys.length === 0 ? body : joined(fieldsBody(array, keys), body, 'list') };
}

function errorKeys(error: object, className: string): (string | symbol)[] {
  const repeatsTheHead = (key: string | symbol): boolean =>
    key === 'stack' || key === 'message' || (key === 'name' && ownValue(error, key) === className);
  const standard = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key) && !isEnumerable(error, key));
  return [...fieldKeysOf(error).filter((key) => !repeatsTheHead(key)), ...standard, ...extraErrorKeysOf(error)];
}

function markupOf(node: DomNode): string {
  return (
    node.outerHTML ?? node.documentElement?.outerHTML ?? node.nodeValue ?? [...node.childNodes].map(markupOf).join('')
  );
}

/** Shows the items that a matcher has already read. Printing never advances an iterator. */
function iteratorOutline(iterator: object): Outline {
  const { items = [], finished = false } = recordingOf(iterator) ?? {};
  const name = String(peek(iterator, Symbol.toStringTag));
  if (items.length === 0 && !finished) return { name };
  return { name: finished ? name : `${name} beginning with`, body: itemsBody('list', items, items.length) };
}

const GETTER = /* @__PURE__ */ new Placeholder('[Getter]');

function storedAt(owner: object, key: PropertyKey): unknown {
  return ownValue(owner, key, GETTER);
}

/** Its value is read only if it is printed. */
class Field implements Entry {
  constructor(
    private readonly owner: object,
    readonly field: string | symbol,
  ) {}

  get value(): unknown {
    try {
      if (privateNameOf(this.field) && hidesValues(this.owner)) return OMITTED;
      return isIgnoredGetter(this.owner, this.field) ? GETTER : (this.owner as Fields)[this.field];
    } catch {
      return GETTER;
    }
  }
}

function fieldsBody(value: object, keys: (string | symbol)[], hidden?: object): Body {
  const body: Body = {
    shape: 'fields',
    size: keys.length,
    every: (visit) => keys.every((key) => visit(new Field(value, key))),
  };
  return hidden
    ? joined(
        body,
        fieldsBody(
          hidden,
          fieldKeysOf(hidden).filter((key) => !keys.includes(key) && !isInHead(value, key)),
        ),
        'fields',
      )
    : body;
}

/** An error prints its class and its message before its fields. */
function isInHead(value: object, key: string | symbol): boolean {
  return (key === 'name' || key === 'message') && kindOf(value) === 'error';
}

function itemsBody<T>(
  shape: 'list' | 'members',
  items: Iterable<T>,
  size: number,
  entryOf = (value: T): Entry => ({ value }),
): Body {
  const every = (visit: Visit): boolean => {
    for (const item of items) if (!visit(entryOf(item))) return false;
    return true;
  };
  return { shape, size, every };
}

function pairsBody(pairs: Iterable<readonly [unknown, unknown]>, size: number): Body {
  return itemsBody('members', pairs, size, ([key, value]) => ({ key: [key], value }));
}

const ITEMS_CHECKED_FOR_HOLES = 1000;

function arrayBody(array: unknown[]): Body {
  let index = Math.min(array.length, ITEMS_CHECKED_FOR_HOLES);
  while (index > 0 && index - 1 in array) index--;
  if (index === 0) {
    return itemsBody('list', Array.prototype.keys.call(array), array.length, (at) => ({ value: storedAt(array, at) }));
  }

  const runs: unknown[] = [];
  let next = 0;
  for (const present of [...indexesOf(array), array.length]) {
    if (present > next) runs.push(new Placeholder(`(${counted(present - next, 'hole')})`));
    if (present < array.length) runs.push(storedAt(array, present));
    next = present + 1;
  }
  return itemsBody('list', runs, runs.length);
}
