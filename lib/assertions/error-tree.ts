import { printValue } from '../description/description.js';
import { spansOfMessage } from '../description/error-spans.js';
import type { Span } from '../description/spans.js';
import { renderForDiff } from '../explain/diff-rendering.js';
import { isArray } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { classNameOf, isInstance } from '../reflect/prototypes.js';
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

export function errorTreeOf(error: unknown, seen = new Set<unknown>()): ErrorTree {
  // The set also counts the nodes, and a value that is no error may occur twice.
  seen.add(isInstance(error, Error) ? error : {});
  if (!isInstance(error, Error)) {
    return { name: '', message: [{ text: printValue(error) }], frames: [], isFromAssertion: false, inner: [], more: 0 };
  }
  const name = nameOf(error as Error);
  const all = innerErrorsOf(error).filter(([holder, each]) =>
    isInstance(each, Error) ? !seen.has(each) : each !== undefined && (holder === 'cause' || isGroup({ name })),
  );
  const inner = all.flatMap(([holder, each]) =>
    seen.size < MAX_ERRORS ? [[holder, errorTreeOf(each, seen)] as const] : [],
  );
  const crash = crashes.get(error as Error);
  const place = crash?.place ? [{ text: `\nThis was thrown while matching ${crash.place}.` }] : [];
  return {
    name,
    message: [...spansOfMessage(error as Error), ...place],
    frames: [...parseStack(error), ...parseStack(crash?.site)],
    diff: diffOf(error as Error),
    isFromAssertion: crash !== undefined || isOwnError(error),
    inner,
    more: all.length - inner.length,
  };
}

/** Every error of a tree, the outer ones first. */
export function errorsIn(tree: ErrorTree): ErrorTree[] {
  return [tree, ...tree.inner.flatMap(([, each]) => errorsIn(each))];
}

function nameOf(error: Error): string {
  // Under `--parallel` an error loses its name, but its stack still starts with it.
  const name = error.name === 'Error' ? /^\w+(?=:)/.exec(String(error.stack))?.[0] : undefined;
  return name ?? (typeof error.name === 'string' && error.name ? error.name : classNameOf(error));
}

/** Chai asks for a diff in the same way, and gives the values themselves. */
function diffOf(error: Error): ErrorTree['diff'] {
  const { showDiff, actual, expected } = error as Error & Record<string, unknown>;
  if (showDiff !== true || expected === undefined || typeof actual !== typeof expected) return undefined;
  if (isOwnError(error)) return { actual: String(actual), expected: expected as string };
  return renderForDiff(actual, expected, []);
}
