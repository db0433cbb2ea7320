import { profileOf } from '../classes/profile.js';
import { areIdentical } from '../guards.js';
import { isEntry, recordingFor, sizeOf } from '../items.js';
import { kindOf } from '../kind.js';
import { peek } from '../properties.js';
import { replay } from '../replay.js';
import type { Items, View } from './view.js';

/**
 * Reads the items of an iterable class into the built-in collection that it resembles. Throws if they cannot all be
 * read.
 */
export function readItems(value: object): Pick<View, 'items' | 'isOrdered'> {
  if (peek(value, 'size') === Infinity) {
    throw new RangeError('The collection is endless, so its items cannot all be read. Assert on a part of it.');
  }
  const recording = recordingFor(value as Iterable<unknown>);
  const list = [...replay(recording)];
  const { itemShape, isFullCollection } = profileOf(value);
  if (itemShape === 'list') return { items: list };

  const isMap = itemShape === 'map' && list.every(isEntry);
  // Its iterator may give only the keys, as that of a set with counts does.
  const entries = isMap ? list : isFullCollection ? [...((value as Map<unknown, unknown>).entries() ?? [])] : [];
  const isKeyed = isMap || (entries.every(isEntry) && entries.some(([key, part]) => !Object.is(key, part)));
  const items = isKeyed ? new Map(entries as [unknown, unknown][]) : new Set(list);
  // Where a key repeats, as in a query string, a Map would lose entries.
  if (items.size !== list.length) return { items: list };
  const isNative = /^(Set|Map) Iterator$/.test(String(peek(recording.source, Symbol.toStringTag)));
  return { items, isOrdered: !isFullCollection && !isNative };
}

/** Whether `other` is a collection of the same kind with identical items. */
export function hasIdenticalItems(items: Items, other: object): boolean {
  if (kindOf(items) !== kindOf(other) || sizeOf(items) !== sizeOf(other as Items)) return false;
  if (items instanceof Set) return [...(other as Set<unknown>)].every((member) => items.has(member));
  if (!(items instanceof Map)) return areIdentical(items as unknown[], other as unknown[]);
  return [...(other as Map<unknown, unknown>)].every(
    ([key, part]) => items.has(key) && Object.is(items.get(key), part),
  );
}

/**
 * Whether the class's `equals` accepts a reversed copy. There is no other way to tell an ordered map from an unordered
 * one.
 */
export function ignoresOrder(collection: object): boolean {
  try {
    const type = collection.constructor as new (items: unknown[]) => { equals(other: object): unknown };
    return new type([...(collection as Iterable<unknown>)].reverse()).equals(collection) === true;
  } catch {
    return false;
  }
}
