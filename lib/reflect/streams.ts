import { hasMethod, peek } from './properties.js';

export function isStream(value: unknown): boolean {
  return isAsyncIterable(value) || hasMethod(value, 'getReader');
}

export function isAsyncIterable(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator);
}

/** A reader for a web stream, a Node stream or any other async iterable. */
export interface Chunks {
  /** The stream, or else its iterator, if it can be closed and so gives its items only once. */
  readonly closable: object | undefined;
  next(): Promise<{ readonly done?: boolean; readonly value?: unknown }>;
  /** Closes the source. A stream closes even while `next` is pending, but a generator only after that. */
  cancel(): unknown;
  /** Lets others use a web stream again. */
  release?(): void;
}

interface WebStream {
  getReader(): { read: Chunks['next']; cancel?(): unknown; releaseLock?(): void };
}

export function chunksOf(stream: object): Chunks {
  // A method alone does not identify a stream, since a mock has every method.
  const has = (method: string, flag: string): boolean =>
    hasMethod(stream, method) && typeof peek(stream, flag) === 'boolean';
  if (has('getReader', 'locked') || !isAsyncIterable(stream)) {
    const reader = (stream as WebStream).getReader();
    const release = (): void => reader.releaseLock?.();
    return { closable: stream, next: () => reader.read(), cancel: () => reader.cancel?.(), release };
  }
  const iterator = (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const next = (): ReturnType<Chunks['next']> => iterator.next();
  if (has('destroy', 'destroyed')) {
    return { closable: stream, next, cancel: () => void (stream as { destroy(): unknown }).destroy() };
  }
  return { closable: iterator.return && iterator, next, cancel: () => iterator.return?.() };
}

/**
 * Ends a stream or its reader, so that its connection does not keep the process alive. It is not waited for, since it
 * may hang.
 */
export function close(stream: unknown): void {
  const method = ['destroy', 'cancel', 'return'].find((name) => hasMethod(stream, name));
  if (method) new Promise((resolve) => resolve((stream as Record<string, () => unknown>)[method]())).catch(() => {});
}
