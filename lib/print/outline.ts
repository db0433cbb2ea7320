import {
  builtInNameOf,
  classNameOf,
  fieldKeysOf,
  isEnumerable,
  isFromPlatform,
  ownValue,
  peek,
  prototypesOf,
  sourceOf,
  visibleKeysOf,
} from '../values/classes.js';
import type { DomNode } from '../values/dom.js';
import { bytesOf, indexesOf, kindOf } from '../values/kind.js';
import { recordingOf } from '../values/replay.js';
import { escapeHidden } from './escape.js';
import { printKey } from './print-key.js';
import { counted, cutText } from './print-text.js';

/** Text that stands in an outline in place of a value. */
export class Remark {
  constructor(readonly text: string) {}
}

export interface Entry {
  /** A field's name, already printed. */
  readonly label?: string;
  /** A Map's key, wrapped because it may be `undefined`. */
  readonly key?: readonly [unknown];
  readonly value: unknown;
}

/** What an object prints as, whatever the layout: `name(argument) { entries }`. */
export interface Outline {
  readonly name: string;
  readonly argument?: readonly [unknown];
  readonly body?: Body;
}

export interface Body {
  readonly shape: 'fields' | 'list' | 'members';
  readonly size: number;
  readonly entries: Iterable<Entry>;
}

/** Outlines an object without running its getters. `hidden` is state that the caller has read on its own account. */
export function outlineOf(value: object, hidden?: object): Outline {
  const name = escapeHidden(classNameOf(value));
  const wrapping = (content: unknown, keys = fieldKeysOf(value)): Outline => ({
    name,
    argument: [content],
    body: keys.length > 0 || hidden ? fieldsBody(value, keys, hidden) : undefined,
  });
  switch (kindOf(value)) {
    case 'array':
      return { name: name === 'Array' ? '' : name, body: arrayBody(value as unknown[]) };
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
      return wrapping(peek(value, 'message'), errorKeys(value, name));
    case 'node':
      return wrapping(markupOf(value as DomNode), []);
    case 'iterator':
      return iteratorOutline(value);
    case 'opaque':
      return { name: builtInNameOf(Object.getPrototypeOf(value) as object) ?? name };
    case 'object':
      return recordOutline(value, name, hidden);
  }
}

function recordOutline(value: object, className: string, hidden: object | undefined): Outline {
  const body = fieldsBody(value, visibleKeysOf(value), hidden);
  if (className === 'Object') {
    const tag = ownValue(value, Symbol.toStringTag);
    return { name: typeof tag === 'string' ? escapeHidden(tag) : '', body };
  }
  if ((hidden && body.size > 0) || !keepsStateHidden(value)) return { name: className, body };
  // The fields alone would say that there is nothing else in it.
  if (body.size === 0) return { name: `${className} {…}` };
  function* entries(): Iterable<Entry> {
    yield* body.entries;
    yield { value: new Remark('…') };
  }
  return { name: className, body: { ...body, size: body.size + 1, entries: entries() } };
}

function keepsStateHidden(value: object): boolean {
  return (
    isFromPlatform(value) || prototypesOf(value).some((each) => sourceOf(ownValue(each, 'constructor')).includes('.#'))
  );
}

function errorKeys(error: object, className: string): (string | symbol)[] {
  const repeatsTheHead = (key: string | symbol): boolean =>
    key === 'stack' || key === 'message' || (key === 'name' && ownValue(error, key) === className);
  const standard = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key) && !isEnumerable(error, key));
  return [...fieldKeysOf(error).filter((key) => !repeatsTheHead(key)), ...standard];
}

function markupOf(node: DomNode): string {
  return (
    node.outerHTML ?? node.documentElement?.outerHTML ?? node.nodeValue ?? [...node.childNodes].map(markupOf).join('')
  );
}

/** Printing draws no item: it shows those that a matcher has already drawn. */
function iteratorOutline(iterator: object): Outline {
  const { items = [], finished = false } = recordingOf(iterator) ?? {};
  const name = String(peek(iterator, Symbol.toStringTag));
  if (items.length === 0 && !finished) return { name };
  return { name: finished ? name : `${name} beginning with`, body: itemsBody('list', items, items.length) };
}

function storedAt(owner: object, key: PropertyKey): unknown {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  return property && !('value' in property) ? new Remark('[Getter]') : property?.value;
}

function fieldsBody(value: object, keys: (string | symbol)[], hidden: object = {}): Body {
  const hiddenKeys = fieldKeysOf(hidden).filter((key) => !keys.includes(key));
  function* entries(): Iterable<Entry> {
    for (const key of keys) yield { label: printKey(key), value: storedAt(value, key) };
    for (const key of hiddenKeys) yield { label: printKey(key), value: storedAt(hidden, key) };
  }
  return { shape: 'fields', size: keys.length + hiddenKeys.length, entries: entries() };
}

function itemsBody(shape: 'list' | 'members', items: Iterable<unknown>, size: number): Body {
  function* entries(): Iterable<Entry> {
    for (const value of items) yield { value };
  }
  return { shape, size, entries: entries() };
}

function pairsBody(pairs: Iterable<[unknown, unknown]>, size: number): Body {
  function* entries(): Iterable<Entry> {
    for (const [key, value] of pairs) yield { key: [key], value };
  }
  return { shape: 'members', size, entries: entries() };
}

const ITEMS_CHECKED_FOR_HOLES = 1000;

function arrayBody(array: unknown[]): Body {
  function* dense(): Iterable<unknown> {
    for (let index = 0; index < array.length; index++) yield storedAt(array, index);
  }
  let index = Math.min(array.length, ITEMS_CHECKED_FOR_HOLES);
  while (index > 0 && index - 1 in array) index--;
  if (index === 0) return itemsBody('list', dense(), array.length);

  const runs: unknown[] = [];
  let next = 0;
  for (const present of [...indexesOf(array), array.length]) {
    if (present > next) runs.push(new Remark(`(${counted(present - next, 'hole')})`));
    if (present < array.length) runs.push(storedAt(array, present));
    next = present + 1;
  }
  return itemsBody('list', runs, runs.length);
}
