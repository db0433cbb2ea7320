import { hasMethod, peek } from '../../../reflect/properties.js';
import { isStream } from '../../../reflect/streams.js';
import { isInjected } from './clients.js';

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
