import { isOwnError } from '../runtime/own-errors.js';

// Jest treats any error named AssertionError as one from node:assert, and rewrites it under the heading
// `assert.fail(received, expected)`. Tests may rely on that name, so it is hidden only while Jest does that.

interface JestEvent {
  readonly name: string;
  readonly test?: { readonly errors?: unknown[] };
}

type Handler = (event: JestEvent) => void;

let hasHandlers = false;

/** Jest has this list of handlers from version 30. In older versions the heading stays. */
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
      // A stack includes the error's name when it is first read, so it is read before renaming.
      if (isOwnError(error) && error.name === from && error.stack) Reflect.set(error, 'name', to);
    }
  };
}
