import { activity } from './shared-state.js';

// Tracks whose code is running. Mocks and spies use it to avoid recording the calls that the library makes.

/** The test, or the code under test. */
export const USER = 0;
/** A matcher, which may be a user's. Its calls are recorded, except for calls of the language's built-in functions. */
export const MATCHER = 1;
/** The library itself, while it compares, prints or updates its own state. */
export const LIBRARY = 2;

export type Actor = typeof USER | typeof MATCHER | typeof LIBRARY;

export function actingAs<T>(actor: Actor, work: () => T): T {
  const outer = activity.actor;
  activity.actor = actor;
  try {
    return work();
  } finally {
    activity.actor = outer;
  }
}

export function withoutRecording<T>(work: () => T): T {
  return actingAs(LIBRARY, work);
}

/**
 * Runs `work` without recording calls of `subject`. The calls that `subject` makes to other mocks are still recorded.
 */
export function reading<T>(subject: unknown, work: () => T): T {
  const outer = activity.subject;
  activity.subject = subject;
  try {
    return work();
  } finally {
    activity.subject = outer;
  }
}
