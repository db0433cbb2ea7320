import { isNativeIterator } from '../../reflect/classes/class-kind.js';
import type { Method } from '../../reflect/classes/profile.js';
import { sourceOf } from '../../reflect/functions.js';
import { isArray, isObject, isPrimitive } from '../../reflect/guards.js';
import { type Fields, hasMethod, peek } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { newRecording, recordingOf } from '../../reflect/replay.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { passedIterators, type Recording } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';
import { session } from '../model/session.js';
import { visitParts } from './argument-parts.js';

// An iterator can be read only once, and both the code under test and the argument matchers need its items. So a mock
// gives each iterator that it is passed a `next` of its own, which keeps the items for whichever of them reads second.

/** The code under test may read any number of items. Keeping all of them could fill the memory. */
const MAX_KEPT = 10_000;

/** Every call pays for this search. */
const MAX_PARTS_SEARCHED = 12;

type Reading = { readonly result: unknown } | { readonly error: unknown };

class SharedIterator {
  /** What each call of the real `next` gave, as far as that is known. */
  private readonly readings: Reading[] = [];
  private readonly realNext: Method;
  /** How many of them the code under test has had. */
  private taken = 0;
  /** Why no reading can be added. */
  private problem: string | undefined;

  constructor(private readonly iterator: Fields) {
    this.realNext = iterator.next as Method;
    if (!this.replace('next', (...args) => this.take(args))) this.problem = 'it is frozen';
    for (const name of ['return', 'throw'].filter((each) => hasMethod(iterator, each))) {
      const real = iterator[name] as Method;
      this.replace(name, (...args) => {
        this.problem ??= 'the code under test has closed it';
        this.taken = Math.max(this.taken, this.readings.length);
        return real.apply(iterator, args);
      });
    }
  }

  /** An iterator of the items that the code under test has not had yet. It takes none away from that code. */
  itemsLeft(): Iterator<unknown> {
    let index = this.taken;
    return { next: () => resultOf(this.readings[index++] ?? this.readAhead()) as IteratorResult<unknown> };
  }

  private readAhead(): Reading {
    if (this.problem) {
      throw usageError(
        `An argument matcher cannot read all the items of an iterator, because ${this.problem}. ` +
          'Match it with anyArg(), and assert on what the code did with the items.',
      );
    }
    return this.keep(this.read([]));
  }

  private take(args: unknown[]): unknown {
    if (this.taken < this.readings.length) return resultOf(this.readings[this.taken++]);
    const reading = this.read(args);
    if (this.taken++ >= MAX_KEPT) this.problem ??= `the code under test has read more than ${MAX_KEPT} of them`;
    if (!this.problem) this.keep(reading);
    return resultOf(reading);
  }

  private read(args: unknown[]): Reading {
    try {
      return { result: this.realNext.apply(this.iterator, args) };
    } catch (error) {
      return { error };
    }
  }

  private keep(reading: Reading): Reading {
    // A hand-written iterator may reuse its result.
    this.readings.push(
      'result' in reading && isPlainObject(reading.result) ? { result: { ...reading.result } } : reading,
    );
    return reading;
  }

  private replace(name: string, value: Method): boolean {
    return Reflect.defineProperty(this.iterator, name, { value, configurable: true, writable: true });
  }
}

function resultOf(reading: Reading): unknown {
  if ('error' in reading) throw reading.error;
  return reading.result;
}

const shared = /* @__PURE__ */ new WeakMap<object, SharedIterator>();

function isOneShotIterator(part: unknown): part is Fields {
  if (!isObject(part) || isArray(part)) return false;
  const iterate = peek(part, Symbol.iterator);
  if (typeof iterate !== 'function' || session.states.has(part) || !hasMethod(part, 'next')) return false;
  // A hand-written iterator that does more than return itself may start again each time, and then needs no help.
  return isNativeIterator(part) || /\{\s*(?:return this;?|\[native code\])\s*\}$/.test(sourceOf(iterate));
}

/** Notes where each iterator among these arguments stands, for `asPassed`. */
export function noteIterators(args: readonly unknown[]): void {
  if (args.every(isPrimitive)) return;
  const iterators: [object, Recording][] = [];
  const note = (part: unknown): void => {
    if (!isOneShotIterator(part)) return;
    const known = recordingOf(part);
    // An assertion has read it to its end, or it is the view that a matcher was given.
    if (known && (known.finished || known.source !== (part as object))) return;
    const source = getOrInsert(shared, part, () => new SharedIterator(part)).itemsLeft();
    iterators.push([part, { ...newRecording(source), items: [...(known?.items ?? [])], isPassed: true }]);
  };
  visitParts(args, note, MAX_PARTS_SEARCHED);
  if (iterators.length > 0) passedIterators.set(args, iterators);
}

/** Returns `copy`, whose iterators stand where those of `args` did. */
export function withIteratorsOf<Copy extends readonly unknown[]>(args: readonly unknown[], copy: Copy): Copy {
  const iterators = passedIterators.get(args);
  if (iterators) passedIterators.set(copy, iterators);
  return copy;
}
