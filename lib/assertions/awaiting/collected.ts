import type { Description } from '../../description/description.js';
import { counted } from '../../print/print-text.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse, requireAmounts } from '../../protocol/misuse.js';
import { isThenable } from '../../reflect/promises.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { refuseEndless } from '../../reflect/replay.js';
import { type Chunks, chunksOf, close, isStream } from '../../reflect/streams.js';
import { type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { MAX_DELAY } from '../../runtime/clocks.js';
import { Deadline } from '../../runtime/deadline.js';
import { waitTimeout } from '../../runtime/settings.js';
import { withStackOf } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { failure, withHint } from '../failure.js';
import { mustBeAwaited } from './must-be-awaited.js';

/** When `collected` stops. */
export interface CollectingOptions {
  /** How many items to read before the source is closed. By default, it is read to its end. */
  readonly count?: number;
  /** The milliseconds until it fails. The default is 1,000, or the `waitTimeout` of `configure`. */
  readonly timeout?: number;
}

/** The DOM's types make a web stream iterable only on request. */
interface WebStream<T> {
  getReader(): unknown;
  /** The type of the items is taken from here, since the overloads of `getReader` differ between compilers. */
  pipeTo(destination: { getWriter(): { write(chunk?: T): unknown } }): unknown;
}

/**
 * Reads the items of a stream or of any other async iterable, until its end or until it has `count` of them, and then
 * closes it. At the timeout it closes the source, and fails with what had arrived. For events, pass Node's
 * `on(emitter, name)`.
 *
 * @example
 * async function* pages() {
 *   for (let page = 1; ; page++) yield page;
 * }
 * assertThat(await collected(pages(), { count: 2 }), contains(1, 2));
 */
export function collected<T>(
  source: AsyncIterable<T> | WebStream<T>,
  ...options: [options?: CollectingOptions] | [index: number, all: readonly unknown[]]
): Promise<T[]>;
export function collected(source: unknown, options: unknown = {}, all?: unknown): Promise<unknown[]> {
  const callSite = callSiteOf(collected);
  // As in sources.map(collected).
  const isCallback = typeof options === 'number' && Array.isArray(all);
  const items = isCallback ? collect(source, {}, [], callSite) : collect(source, options, arguments, callSite);
  return mustBeAwaited('collected()', callSite, items);
}

/** The sources that have given all that they ever will. */
const usedUp = /* @__PURE__ */ new WeakSet<object>();

async function collect(
  source: unknown,
  options: unknown,
  given: ArrayLike<unknown>,
  callSite: CallSite,
): Promise<unknown[]> {
  refuseUnused('collected', given, 2);
  if (!isStream(source)) throw misuse('collected', 'a stream or another async iterable', source, remedyFor(source));
  const { count, timeout = waitTimeout() } = requireOptions(options);
  const chunks = chunksOf(source as object);
  const { closable } = chunks;
  const isDrained = ['readableEnded', 'readableDidRead'].every((flag) => peek(source, flag) === true);
  // It would give no items, and so pass `empty()` and `everyItem()` whatever it held.
  if (isDrained || (closable && usedUp.has(closable))) {
    chunks.release?.();
    throw usageError('collected() was given a source that has been read already. Collect it once, and keep the items.');
  }
  const items: unknown[] = [];
  const deadline = new Deadline(timeout);
  try {
    const isComplete = (await deadline.race(read(chunks, items, count, deadline, callSite)))?.value;
    // The items are all there, so a source that is slow to close is no failure.
    if (items.length === count) await deadline.race(Promise.resolve(chunks.cancel()));
    if (isComplete) return items;
    close(chunks);
  } finally {
    deadline.stop();
    chunks.release?.();
    if (closable) usedUp.add(closable);
  }
  const error = timeoutFailure(items, count, timeout);
  const hint = count === undefined && items.length > 0 ? COUNT_HINT : undefined;
  throw withStackOf(callSite, withHint(error, (await deadline.hint()) ?? hint));
}

const COUNT_HINT = 'if the source is meant to stay open, say how many items to wait for with { count }.';

/** Adds to `items`, and says whether it got to the end or to the count in time. */
async function read(
  chunks: Chunks,
  items: unknown[],
  count: number | undefined,
  deadline: Deadline,
  callSite: CallSite,
): Promise<boolean> {
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    if (items.push(next.value) === count) break;
    try {
      refuseEndless(items, 'give collected() a count');
    } catch (error) {
      close(chunks);
      throw withStackOf(callSite, error as Error);
    }
    // If a source always has an item ready, timers never get to run.
    if (deadline.isOver) return false;
  }
  return true;
}

function timeoutFailure(items: readonly unknown[], count: number | undefined, timeout: number): Error {
  const wanted = count === undefined ? 'the source to end' : `${counted(count, 'item')} from the source`;
  const describeItems = (description: Description): void => {
    if (items.length === 0) description.appendText('it had given nothing');
    else description.appendText(`it had given ${counted(items.length, 'item')}: `).appendValue(items);
  };
  const describeTo = (description: Description): void => void description.appendText(wanted);
  return failure(`Timed out after ${timeout} ms`, { describeTo }, describeItems, collected);
}

function requireOptions(options: unknown): CollectingOptions {
  const checked = requireAmounts('collected', options as CollectingOptions, UNITS, MAX_DELAY);
  const { count = 1 } = checked;
  // With a count of 0, nothing would be read, and so nothing checked.
  if (!Number.isInteger(count) || count < 1) throw misuse('collected', 'a count that is a whole number from 1', count);
  return checked;
}

const UNITS = { timeout: 'milliseconds', count: 'items' };

function remedyFor(source: unknown): string | undefined {
  if (isThenable(source)) return 'Await it first.';
  if (typeof source === 'function') return 'Call it first.';
  const hasEvents = hasMethod(source, 'addEventListener') || hasMethod(source, 'emit');
  return hasEvents ? 'For events, pass on(emitter, name) from node:events.' : undefined;
}
