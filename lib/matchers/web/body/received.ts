import { printValue } from '../../../description/description.js';
import { misuse, requireAmounts } from '../../../protocol/misuse.js';
import { isObject } from '../../../reflect/guards.js';
import { close } from '../../../reflect/streams.js';
import { Deadline } from '../../../runtime/deadline.js';
import { pendingBodies } from '../../../runtime/shared-state.js';
import { isUsageError, usageError } from '../../../runtime/usage-error.js';
import { type BodyText, receivedMessages } from '../message.js';
import { CONSUMED, DEFAULT_MAX_BYTES, keptBodyOf, UNREAD } from './body.js';
import { BodyReader, WAIT_LONGER } from './body-reader.js';
import { tooLarge } from './from-bytes.js';
import { sizeOf } from './from-text.js';
import { sourceOf } from './streams.js';

/** The limits of `received`. `Infinity` removes a limit. */
export interface ReceivingOptions {
  /** How many milliseconds to wait for the response and the end of its body. The default is 30,000. */
  readonly timeout?: number;
  /** The most bytes that the body may have after it is inflated. The default is 50,000,000. */
  readonly maxBytes?: number;
}

/**
 * Reads the body of a response or a request, so that `hasBody` can check it and `hasStatus` can show it, and returns
 * the same object. You can still read the body of a fetch response afterwards, but a Node stream is consumed. If the
 * `timeout` or `maxBytes` is exceeded, it stops reading and rejects.
 *
 * @example
 * const response = await received(new Response('{"id":7}'), { timeout: 500 });
 * assertThat(response, hasBody(asJson({ id: 7 })));
 */
export function received<T extends object>(
  response: T | PromiseLike<T>,
  ...options: [options?: ReceivingOptions] | AsCallback
): Promise<T>;
export async function received(response: unknown, options: unknown = {}, all?: unknown): Promise<object> {
  const limits = (Array.isArray(all) ? {} : options) as ReceivingOptions;
  const { timeout = 30_000, maxBytes } = requireAmounts('received', limits, UNITS, Infinity);
  const deadline = new Deadline(timeout);
  try {
    const answer = Promise.resolve(response as object);
    const answered = await deadline.race(answer);
    if (!answered) {
      answer.then((late) => close(sourceOf(late))).catch(() => {});
      throw new TypeError(`received() got no response within ${timeout} ms. ${WAIT_LONGER}.`);
    }
    const message = answered.value;
    if (!isObject(message)) throw notAMessage(message);
    // Two readers of one stream would each get a part of it.
    const reading = pendingBodies.get(message) ?? receive(message, deadline, maxBytes);
    pendingBodies.set(message, reading);
    await reading.finally(() => pendingBodies.delete(message));
    return message;
  } finally {
    deadline.stop();
  }
}

/** What `map` adds in `responses.map(received)`. */
type AsCallback = [index: number, all: readonly unknown[]];

const UNITS = { timeout: 'milliseconds', maxBytes: 'bytes' };

const notAMessage = (value: unknown): Error => misuse('received', 'a response or a request that has a body', value);

async function receive(message: object, deadline: Deadline, maxBytes: number | undefined): Promise<void> {
  const limit = maxBytes ?? DEFAULT_MAX_BYTES;
  let body = receivedMessages.get(message)?.body ?? keptBodyOf(message, limit);
  if (!body) throw notAMessage(message);
  if (body === CONSUMED) {
    throw usageError(
      'received() was given a message whose body has been read already. Call it before anything else reads that.',
    );
  }
  if (body === UNREAD) {
    body = await read(message, deadline, limit);
  } else if (maxBytes !== undefined) {
    // A body that the client already holds needs no more memory, so only a limit that the test has set applies to it.
    if ((body.size ?? sizeOf(body.text ?? '')) > maxBytes) body = tooLarge(maxBytes);
    if (!body.isOverLimit) receivedMessages.set(message, { ...receivedMessages.get(message), body });
  }
  if (body.isOverLimit) throw new TypeError(`received() was given a body that ${body.problem}.`);
}

async function read(message: object, deadline: Deadline, maxBytes: number): Promise<BodyText> {
  const reader = new BodyReader(message, maxBytes, deadline);
  let body: BodyText;
  try {
    body = (await deadline.race(reader.read()))?.value ?? reader.lateProblem();
  } catch (error) {
    if (!isUsageError(error)) {
      receivedMessages.set(message, { body: { problem: `could not be read to its end: ${printValue(error)}` } });
    }
    throw error;
  }
  if (body.isOverLimit) reader.cancel();
  // A browser's response leaves its cookies out of `headers()`.
  const headers = await (message as { allHeaders?(): Promise<object> }).allHeaders?.();
  receivedMessages.set(message, { body, headers });
  return body;
}
