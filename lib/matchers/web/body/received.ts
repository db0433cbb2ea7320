import { printValue } from '../../../print/print.js';
import { misuse } from '../../../protocol/misuse.js';
import { isObject } from '../../../reflect/guards.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { Deadline } from '../../../runtime/deadline.js';
import { sharedState } from '../../../runtime/shared-state.js';
import { isUsageError, usageError } from '../../../runtime/usage-error.js';
import { type BodyText, receivedMessages } from '../message.js';
import { BodyReader, LATE } from './body-reader.js';
import { CONSUMED, DEFAULT_MAX_BYTES, keptBodyOf, UNREAD } from './body.js';
import { tooLarge } from './from-bytes.js';
import { sizeOf } from './from-text.js';
import { close, sourceOf } from './streams.js';

/** The limits of `received`. `Infinity` lifts one. */
export interface ReceivingOptions {
  /** Milliseconds for the response to come and its body to end. Default 30,000. */
  readonly timeout?: number;
  /** The most bytes that the body may have, after it is inflated. Default 50,000,000. */
  readonly maxBytes?: number;
}

/**
 * Reads the body of a response or a request, so that `hasBody` can judge it and `hasStatus` show it, and returns that
 * same object. You can still read the body of a fetch response afterwards, but a stream of Node is used up. Past the
 * `timeout` or `maxBytes`, it stops reading and rejects.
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
  const { timeout = 30_000, maxBytes } = requireLimits(Array.isArray(all) ? {} : options);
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
    const reading = readings.get(message) ?? receive(message, deadline, maxBytes);
    readings.set(message, reading);
    await reading.finally(() => readings.delete(message));
    return message;
  } finally {
    deadline.stop();
  }
}

/** What `map` adds in `responses.map(received)`. */
type AsCallback = [index: number, all: readonly unknown[]];

const WAIT_LONGER = 'To wait longer, raise the limit: received(response, { timeout })';

const readings = /* @__PURE__ */ sharedState('readings', () => new WeakMap<object, Promise<void>>());

const notAMessage = (value: unknown): Error => misuse('received', 'a response or a request that has a body', value);

function requireLimits(options: unknown): ReceivingOptions {
  if (!isPlainObject(options)) throw misuse('received', 'options such as { timeout: 500 }', options);
  for (const [name, value] of Object.entries(options)) {
    if (name !== 'timeout' && name !== 'maxBytes') {
      throw misuse('received', 'only the options timeout and maxBytes', name);
    }
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      throw misuse('received', `a number of ${name === 'timeout' ? 'milliseconds' : 'bytes'} as its ${name}`, value);
    }
  }
  return options;
}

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
    // A body that the client holds takes no more memory, so only a limit that the test has set applies to it.
    if ((body.size ?? sizeOf(body.text ?? '')) > maxBytes) body = tooLarge(maxBytes);
    if (!body.isOverLimit) receivedMessages.set(message, { ...receivedMessages.get(message), body });
  }
  if (body.isOverLimit) throw new TypeError(`received() was given a body that ${body.problem}.`);
}

async function read(message: object, deadline: Deadline, maxBytes: number): Promise<BodyText> {
  const reader = new BodyReader(message, maxBytes);
  let body: BodyText | undefined;
  try {
    const result = await deadline.race(reader.read(() => deadline.isOver));
    if (result && !result.value) throw misuse('received', 'a response whose body can be read', message);
    body = result?.value === LATE ? undefined : result?.value;
  } catch (error) {
    if (!isUsageError(error)) {
      receivedMessages.set(message, { body: { problem: `could not be read to its end: ${printValue(error)}` } });
    }
    throw error;
  }
  body ??= reader.isTooLarge(true)
    ? tooLarge(maxBytes)
    : { problem: `did not end within ${deadline.timeout} ms. ${WAIT_LONGER}`, isOverLimit: true };
  if (body.isOverLimit) reader.cancel();
  // A browser's response leaves its cookies out of `headers()`.
  const headers = await (message as { allHeaders?(): Promise<object> }).allHeaders?.();
  receivedMessages.set(message, { body, headers });
  return body;
}
