import { activity } from './shared-state.js';

// Who is at work, by which a mock or a spy tells a call that counts from one that the library makes.

/** The test, or the code under test. */
export const USER = 0;
/** A matcher, which may be a user's. Only its use of the language's own functions is sure to be the library's. */
export const MATCHER = 1;
/** The library, as it compares, prints or keeps its books. */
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

/** Calls of `subject` do not count meanwhile. Those that it makes of its collaborators do. */
export function reading<T>(subject: unknown, work: () => T): T {
  const outer = activity.subject;
  activity.subject = subject;
  try {
    return work();
  } finally {
    activity.subject = outer;
  }
}
