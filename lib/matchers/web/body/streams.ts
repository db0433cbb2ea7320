import { hasMethod, peek } from '../../../reflect/properties.js';
import { isInjected } from './clients.js';

export function isStream(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'getReader');
}

/** The stream or the blob from which the body can still be read. */
export function sourceOf(message: object): object | undefined {
  const source = [peek(message, 'body'), peek(message, 'data'), message].find(
    (each) => isStream(each) || hasMethod(each, 'arrayBuffer'),
  );
  return !source && isInjected(message) ? (message as { stream(): object }).stream() : (source as object | undefined);
}

/** Whether other code has read from a body or locked it. */
export function isConsumed(message: object): boolean {
  const flags = ['bodyUsed', 'locked', 'readableDidRead', 'readableEnded'];
  return [message, sourceOf(message)].some((each) => flags.some((flag) => peek(each, flag) === true));
}

/** If a stream was fully received before `setEncoding` was called, Node drops an incomplete character at its end. */
export function lostEndOf(stream: unknown): string {
  return peek(peek(peek(stream, '_readableState'), 'decoder'), 'lastNeed') ? '\ufffd' : '';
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
