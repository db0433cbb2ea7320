import { withoutColours } from '../print/escape.js';
import { isObject } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { partsOfFailures } from '../runtime/shared-state.js';

/** Whether an error is a failed assertion: ours, Chai's, node:assert's, Vitest's, Jest's or Sinon's. */
export function isFailedAssertion(error: unknown): error is Error {
  return (
    isObject(error) &&
    (['AssertionError', 'AssertError'].includes(peek(error, 'name') as string) ||
      peek(error, 'matcherResult') !== undefined)
  );
}

/** Describes failed assertions, one on each line, for the mismatch of the matcher that ran them. */
export function describeFailures(errors: readonly Error[]): string {
  return errors.map(describeFailure).join('\n');
}

function describeFailure(error: Error): string {
  const parts = partsOfFailures.get(error);
  if (!parts) return withoutColours(error.message).trim();
  const { reason, expected, mismatch } = parts;
  // A mismatch that starts with "was" does not say what was expected.
  return `${reason && `${reason}: `}${mismatch.startsWith('was ') ? `expected ${expected}, ` : ''}${mismatch}`;
}
