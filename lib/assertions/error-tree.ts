import { printValue } from '../description/description.js';
import { spansOfMessage } from '../description/error-spans.js';
import type { Span } from '../description/spans.js';
import { renderForDiff } from '../explain/diff-rendering.js';
import { isArray } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { isInstance } from '../reflect/prototypes.js';
import { isOwnError } from '../runtime/own-errors.js';
import { crashes } from '../runtime/shared-state.js';
import { type Frame, parseStack } from '../runtime/stack.js';

/** The field of an error that holds another. A `SuppressedError` has the last two, and an `AggregateError` has `errors`. */
export type Holder = 'cause' | 'errors' | 'suppressed' | 'error';

/** An error and those inside it, as plain data that a parallel worker can send to the reporter. */
export interface ErrorTree {
  /** It is empty for a value that is not an error. */
  readonly name: string;
  readonly message: readonly Span[];
  readonly frames: readonly Frame[];
  readonly diff?: { readonly actual: string; readonly expected: string };
  /** Whether the library made it, or a matcher threw it. */
  readonly isFromAssertion: boolean;
  readonly inner: readonly (readonly [Holder, ErrorTree])[];
  /** How many more inner errors there were. */
  readonly more: number;
}

const MAX_ERRORS = 30;

/** What an error holds, in the order in which it was thrown. Some of these may be no errors, or `undefined`. */
export function innerErrorsOf(error: unknown): (readonly [Holder, unknown])[] {
  return (['cause', 'errors', 'suppressed', 'error'] as const).flatMap((holder) => {
    const inner = peek(error, holder);
    return (holder === 'errors' && isArray(inner) ? inner : [inner]).map((each) => [holder, each] as const);
  });
}

/** Compilers make their own `SuppressedError` for engines that have none, so this goes by the name. */
export function isGroup({ name }: Pick<ErrorTree, 'name'>): boolean {
  return name === 'AggregateError' || name === 'SuppressedError';
}

export function errorTreeOf(error: unknown, seen: unknown[] = []): ErrorTree {
  seen.push(error);
  if (!isError(error)) {
    return { name: '', message: [{ text: printValue(error) }], frames: [], isFromAssertion: false, inner: [], more: 0 };
  }
  const name = nameOf(error);
  const all = innerErrorsOf(error).filter(([holder, each]) =>
    isError(each) ? !seen.includes(each) : each !== undefined && (holder === 'cause' || isGroup({ name })),
  );
  const inner = all.flatMap(([holder, each]) =>
    seen.length < MAX_ERRORS ? [[holder, errorTreeOf(each, seen)] as const] : [],
  );
  const crash = crashes.get(error);
  const place = crash?.place ? [{ text: `\nThis was thrown while matching ${crash.place}.` }] : [];
  return {
    name,
    message: [...spansOfMessage(error), ...place],
    frames: [...framesFromThrow(error), ...parseStack(crash?.site)],
    diff: diffOf(error),
    isFromAssertion: crash !== undefined || isOwnError(error),
    inner,
    more: all.length - inner.length,
  };
}

/** Every error of a tree, the outer ones first. */
export function errorsIn(tree: ErrorTree): ErrorTree[] {
  return [tree, ...tree.inner.flatMap(([, each]) => errorsIn(each))];
}

/** Whether the reporter prints a tree itself. It leaves the others to Mocha. */
export function isForReporter(tree: ErrorTree): boolean {
  return errorsIn(tree).some((each) => each.isFromAssertion || (isGroup(each) && each.inner.length > 0));
}

/** The stack of an error whose class was compiled for an old engine starts in its own constructor. */
function framesFromThrow(error: Error): Frame[] {
  const frames = parseStack(error);
  const start = frames.findIndex(({ text = '' }) => !/^\s*at new \w*Error /.test(text));
  return frames.slice(Math.max(0, start));
}

/** An error from a parallel worker arrives as a plain object. */
function isError(value: unknown): value is Error {
  return isInstance(value, Error) || ['message', 'stack'].every((key) => typeof peek(value, key) === 'string');
}

/** An error from a parallel worker has lost its name, but its stack still starts with it. */
function nameOf({ name, stack }: Error): string {
  return name && name !== 'Error' ? String(name) : (/^\w+(?=:| \[)/.exec(String(stack))?.[0] ?? 'Error');
}

/** Chai asks for a diff in the same way, and gives the values themselves. */
function diffOf(error: Error): ErrorTree['diff'] {
  const { showDiff, actual, expected } = error as Error & Record<string, unknown>;
  if (showDiff !== true || expected === undefined || typeof actual !== typeof expected) return undefined;
  if (isOwnError(error)) return { actual: String(actual), expected: expected as string };
  return renderForDiff(actual, expected, []);
}
