import { escapeControls } from '../print/escape.js';
import { cutText } from '../print/print-text.js';
import { peek } from '../reflect/properties.js';
import { classNameOf, isInstance } from '../reflect/prototypes.js';
import { captureStack, limitStacks } from '../runtime/stack.js';

/** What an `AssertionError` carries besides its message. */
export interface AssertionErrorOptions {
  /** Both sides of a failed equality, as text, for diff views. */
  readonly actual?: string;
  readonly expected?: string;
  /** Whether the test runner should print a diff of the two. */
  readonly showDiff?: boolean;
  /** An error that led to the failure. Only its name, message and stack are kept. */
  readonly cause?: unknown;
  /** The function whose caller the stack is to start at. */
  readonly stackStart?: (...args: never) => unknown;
}

/**
 * What a failed assertion throws. Its fields are only ever strings and booleans, since Mocha loses a failure that it
 * cannot serialise.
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
    // The stack is most of what an error costs, so it is taken only once, at the end.
    const limit = limitStacks(0);
    super(text, options);
    limitStacks(limit);
    Object.defineProperty(this, 'name', { value: 'AssertionError', writable: true, configurable: true });
    // Jest takes any error of this name for Node's, and prints `expected` and `actual` around it for any other operator.
    Object.defineProperty(this, 'operator', { value: 'fail', writable: true, configurable: true });
    if (typeof actual === 'string' && typeof expected === 'string') Object.assign(this, { actual, expected, showDiff });
    captureStack(this, stackStart ?? new.target);
  }
}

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
  copy.stack = textOf('stack');
  return copy;
}
