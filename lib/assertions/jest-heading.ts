import { isOwnError } from '../runtime/own-errors.js';

// Jest takes any error that is named AssertionError for one of node:assert, and rewrites it under the heading
// `assert.fail(received, expected)`. Tests may rely on that name, so it is hidden only while Jest rewrites.

interface JestEvent {
  readonly name: string;
  readonly test?: { readonly errors?: unknown[] };
}

type Handler = (event: JestEvent) => void;

let hasHandlers = false;

/** Jest keeps this list from its release 30 on. Without it, the heading stays. */
export function avoidJestHeading(): void {
  const handlers = (globalThis as Record<symbol, unknown>)[Symbol.for('EVENT_HANDLERS')];
  if (hasHandlers || !Array.isArray(handlers)) return;
  hasHandlers = true;
  handlers.unshift(renaming('AssertionError', HIDDEN_NAME));
  handlers.push(renaming(HIDDEN_NAME, 'AssertionError'));
}

const HIDDEN_NAME = 'charmest AssertionError';

function renaming(from: string, to: string): Handler {
  return ({ name, test }) => {
    const errors = name === 'test_done' ? (test?.errors?.flat() ?? []) : [];
    for (const error of errors) {
      // A stack takes the error's name when it is first read.
      if (isOwnError(error) && error.name === from && error.stack) Reflect.set(error, 'name', to);
    }
  };
}
