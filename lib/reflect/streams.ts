import { hasMethod } from './properties.js';

export function isStream(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'getReader');
}

/** A reader for a web stream or a Node stream. */
export interface Chunks {
  next(): Promise<{ readonly done?: boolean; readonly value?: unknown }>;
  cancel(): void;
}

export function chunksOf(stream: object): Chunks {
  if (hasMethod(stream, 'getReader')) {
    const reader = (stream as { getReader(): { read: Chunks['next'] } }).getReader();
    return { next: () => reader.read(), cancel: () => close(reader) };
  }
  const iterator = (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  return { next: () => iterator.next(), cancel: () => close(hasMethod(stream, 'destroy') ? stream : iterator) };
}

/** Ends a stream, so that its connection does not keep the process alive. It is not waited for, since it may hang. */
export function close(stream: unknown): void {
  const method = ['destroy', 'cancel', 'return'].find((name) => hasMethod(stream, name));
  if (method) Promise.resolve((stream as Record<string, () => unknown>)[method]()).catch(() => {});
}
