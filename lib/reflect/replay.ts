import { actingAs, reading, USER } from '../runtime/activity.js';
import { settings } from '../runtime/settings.js';
import { passedIterators, type Recording, recordings } from '../runtime/shared-state.js';
import { isNativeIterator } from './classes/class-kind.js';

export function newRecording(source: Iterator<unknown>): Recording {
  return { source, items: [], finished: false };
}

export function recordingOf(iterator: object): Recording | undefined {
  return recordings.get(iterator);
}

export function persistentRecordingOf(iterator: Iterator<unknown>): Recording {
  let recording = recordings.get(iterator);
  if (!recording) recordings.set(iterator, (recording = newRecording(iterator)));
  return recording;
}

/** Yields the recorded items from the start, and then reads further items from the source. */
export function* replay(recording: Recording): Generator<unknown, void> {
  for (let index = 0; index < recording.items.length || readNext(recording); index++) yield recording.items[index];
}

function readNext(recording: Recording): boolean {
  if (recording.failure) throw recording.failure.error;
  if (recording.finished) return false;
  try {
    const { source, owner } = recording;
    const next = owner ? reading(owner, () => source.next()) : actingAs(USER, () => source.next());
    if (next.done) recording.finished = true;
    else recording.items.push(next.value);
  } catch (error) {
    recording.failure = { error };
    throw error;
  }
  refuseEndless(recording.items, 'assert on a part of it');
  return !recording.finished;
}

/** Throws if more items have been read from a lazy iterable than the limit allows. */
export function refuseEndless(items: readonly unknown[], remedy: string): void {
  if (items.length <= settings.maxLazyItems) return;
  throw new RangeError(
    `A lazy iterable gave more than ${settings.maxLazyItems} items. ` +
      `If it is endless, ${remedy}; if not, raise the limit with configure({ maxLazyItems }).`,
  );
}

/**
 * The value to pass to a matcher. For a generator or a built-in iterator, that is a view that starts from the first
 * item.
 */
export function replayable<T>(value: T): T {
  if (typeof value !== 'object' || value === null || !isNativeIterator(value)) return value;
  const recording = persistentRecordingOf(value as unknown as Iterator<unknown>);
  const cursor = replay(recording);
  const view = Object.create(Object.getPrototypeOf(value) as object, {
    next: { value: () => cursor.next() },
    return: { value: () => cursor.return() },
    [Symbol.iterator]: { value: () => replay(recording) },
  }) as T & object;
  // The view shares the recording of the iterator that it stands for.
  recordings.set(view, recording);
  return view;
}

/** Runs `work` while each iterator among the arguments of these calls is replayed as it was passed. */
export function asPassed<T>(calls: readonly (readonly unknown[])[], work: () => T): T {
  const replaced: (readonly [object, Recording | undefined])[] = [];
  for (const args of calls) {
    for (const [iterator, left] of passedIterators.get(args) ?? []) {
      replaced.push([iterator, recordings.get(iterator)]);
      recordings.set(iterator, left);
    }
  }
  try {
    return work();
  } finally {
    for (const [iterator, outer] of replaced.reverse()) {
      if (outer) recordings.set(iterator, outer);
      else recordings.delete(iterator);
    }
  }
}

/** Like `Object.is`, but a view from `replayable` is the same as its iterator. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const recording = recordings.get(a as object);
  return recording !== undefined && recording === recordings.get(b as object);
}
