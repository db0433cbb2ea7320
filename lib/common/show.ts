import { StringDescription } from 'charmest';

/** Prints a value for a message, as a failure would. */
export function show(value: unknown): string {
  return new StringDescription().appendValue(value).toString();
}
