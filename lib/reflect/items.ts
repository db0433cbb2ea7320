import { reading } from '../runtime/activity.js';
import { assertionContext } from '../runtime/assertion-context.js';
import type { Recording } from '../runtime/shared-state.js';
import { isNativeIterator } from './classes/class-kind.js';
import { isArray, isObject } from './guards.js';
import { kindOf } from './kind.js';
import { hasMethod } from './properties.js';
import { newRecording, persistentRecordingOf, recordingOf, replay } from './replay.js';

/** Any iterable but a string. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isObject(value) && hasMethod(value, Symbol.iterator) && !(value instanceof String);
}

/** Whether all of its items already exist, so that it is finite and can be read again. */
export function isEager(collection: Iterable<unknown>): boolean {
  if (Array.isArray(collection) || ArrayBuffer.isView(collection)) return true;
  const kind = kindOf(collection);
  return kind === 'set' || kind === 'map';
}

/** The items of a collection. A one-shot iterator is replayed from its start. */
export function itemsIn<T>(collection: Iterable<T>): Iterable<T> {
  return isEager(collection) ? collection : (replay(recordingFor(collection)) as Iterable<T>);
}

export function recordingFor(collection: Iterable<unknown>): Recording {
  const isReplayed = isNativeIterator(collection) || recordingOf(collection)?.isPassed;
  if (isReplayed) return persistentRecordingOf(collection as IterableIterator<unknown>);
  // A hand-written iterator may restart each time it is iterated, so its recording lasts for one assertion only.
  const context = assertionContext();
  const cache = context && (context.iterations ??= new Map<object, Recording>());
  const known = cache?.get(collection);
  if (known) return known;
  const iterator = reading(collection, () => collection[Symbol.iterator]());
  const lasts = isNativeIterator(iterator) || !cache;
  const recording = lasts ? persistentRecordingOf(iterator) : newRecording(iterator);
  if ((iterator as object) !== collection) recording.owner = collection;
  cache?.set(collection, recording);
  return recording;
}

export function arrayOf<T>(collection: Iterable<T>): readonly T[] {
  return Array.isArray(collection) ? (collection as T[]) : [...itemsIn(collection)];
}

export function sizeOf(collection: Iterable<unknown>): number {
  if (!isEager(collection)) return arrayOf(collection).length;
  return 'size' in collection ? (collection.size as number) : (collection as unknown[]).length;
}

/** Asks for one item at most, so the collection may be endless. */
export function hasNoItems(collection: Iterable<unknown>): boolean {
  return itemsIn(collection)[Symbol.iterator]().next().done === true;
}

const LOOK_AHEAD = 1000;

/**
 * The items that pass `pick`, with their indexes, for explaining a failure. An iterable that may be endless is read
 * only a little beyond the first such item, and `isPartial` is then true. Otherwise `outOf` is the number of all items.
 */
export function pickItems<T>(
  collection: Iterable<T>,
  pick: (item: T, index: number) => boolean,
): { picked: (readonly [index: number, item: T])[]; isPartial: boolean; outOf?: number } {
  const picked: (readonly [number, T])[] = [];
  const mayBeEndless = !isEager(collection);
  let index = 0;
  for (const item of itemsIn(collection)) {
    if (mayBeEndless && picked.length > 0 && index >= picked[0][0] + LOOK_AHEAD) return { picked, isPartial: true };
    if (pick(item, index)) picked.push([index, item]);
    index++;
  }
  return { picked, isPartial: false, outOf: index };
}

export function isEntry(item: unknown): item is readonly [key: unknown, value: unknown] {
  return isArray(item) && item.length === 2;
}
