import { escapeControls } from '../print/escape.js';
import { cutText } from '../print/print-text.js';
import { peek } from '../reflect/properties.js';
import { classNameOf, isInstance } from '../reflect/prototypes.js';
import { captureStack, limitStacks } from '../runtime/call-site.js';
import { environmentHas, INSPECT } from '../runtime/host.js';
import { isInMochaWorker, markAsOwn } from '../runtime/own-errors.js';
import { ownerOf, parseStack } from '../runtime/stack.js';
import { watchMochaRun } from './awaiting/mocha-run.js';
import { avoidJestHeading } from './jest-heading.js';
import { sendErrorTrees } from './mocha-worker.js';

/** What an `AssertionError` carries besides its message. */
export interface AssertionErrorOptions {
  /** Both sides of a failed equality, as text, for diff views. */
  readonly actual?: string;
  readonly expected?: string;
  /** Whether the test runner should print a diff of the two. */
  readonly showDiff?: boolean;
  /** An error that led to the failure. Only its name, message and stack are kept. */
  readonly cause?: unknown;
  /** The stack starts at the caller of this function. */
  readonly stackStart?: (...args: never) => unknown;
}

/**
 * The error that a failed assertion throws. Its fields are only strings and booleans, because Mocha loses a failure
 * that it cannot serialise.
 *
 * @example
 * const error = assertThrows(AssertionError, () => assertThat(5, is(6)));
 * assertThat(error.message, endsWith('but: was <5>'));
 */
export class AssertionError extends Error {
  declare readonly actual?: string;
  declare readonly expected?: string;
  declare readonly showDiff?: boolean;

  constructor(message: string, { actual, expected, showDiff = false, cause, stackStart }: AssertionErrorOptions = {}) {
    const options = isInstance(cause, Error) ? { cause: plainCopyOf(cause as Error) } : undefined;
    const text = message === undefined ? undefined : String(message);
    // Capturing the stack is most of the cost of an error, so it is done only once, at the end.
    const limit = limitStacks(0);
    super(text, options);
    limitStacks(limit);
    Object.defineProperty(this, 'name', { value: 'AssertionError', writable: true, configurable: true });
    // Jest treats any error of this name as Node's. With any other operator, it adds `expected` and `actual` to the
    // message.
    Object.defineProperty(this, 'operator', { value: 'fail', writable: true, configurable: true });
    if (typeof actual === 'string' && typeof expected === 'string') addDiff(this, { actual, expected, showDiff });
    markAsOwn(this);
    watchMochaRun();
    sendErrorTrees();
    avoidJestHeading();
    captureStack(this, stackStart ?? new.target);
  }
}

/**
 * The fields are enumerable, so that a runner's workers pass them on. But node:test would print them after the message,
 * as escaped strings. Run directly, it prints with Node's inspector. With `--test` it copies the error, including
 * hidden fields.
 */
function addDiff(error: Error, fields: { actual: string; expected: string; showDiff: boolean }): void {
  Object.assign(error, fields);
  if (environmentHas('NODE_TEST_CONTEXT') && !isInMochaWorker()) hideDiff(error);
  else Object.defineProperty(error, INSPECT, { value: withoutDiff, configurable: true });
}

function hideDiff(error: Error): Error {
  for (const key of ['actual', 'expected', 'showDiff']) Object.defineProperty(error, key, { enumerable: false });
  return error;
}

function withoutDiff(this: Error): Error {
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(this) as object) as Error;
  // In newer engines `stack` is a getter that works only on the original error.
  Object.defineProperties(copy, { ...Object.getOwnPropertyDescriptors(this), stack: { value: this.stack } });
  Reflect.deleteProperty(copy, INSPECT);
  return hideDiff(copy);
}

const MAX_CAUSE_FRAMES = 20;

function plainCopyOf(error: Error): Error {
  const textOf = (key: string): string => {
    const text = peek(error, key);
    return typeof text === 'string' ? escapeControls(cutText(text, 2000)) : '';
  };
  const copy = new Error(textOf('message'));
  Object.defineProperty(copy, 'name', {
    value: textOf('name') || classNameOf(error),
    writable: true,
    configurable: true,
  });
  // The library's frames only say how it called the code under test.
  const frames = parseStack(error).filter((frame) => ownerOf(frame) !== 'library');
  const texts = frames.slice(0, MAX_CAUSE_FRAMES).map(({ text = '' }) => escapeControls(cutText(text, 2000)));
  copy.stack = texts.length > 0 ? [String(copy), ...texts].join('\n') : textOf('stack');
  return copy;
}
