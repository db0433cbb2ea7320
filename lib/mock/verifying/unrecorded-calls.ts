import { isThenable } from '../../reflect/promises.js';
import { usageError } from '../../runtime/usage-error.js';
import type { CallPattern } from '../model/call-pattern.js';
import { describeAccess, stepInWords } from '../model/mock-state.js';
import type { Route } from '../model/stubs.js';
import type { Target } from '../model/target.js';

/**
 * Throws if a stub on a path returned a real object. Calls of that object were not recorded, so they cannot be ruled
 * out.
 *
 * @param next The access that follows on the target. If it is missing, any access may have followed.
 */
export function refuseUnrecordedCalls(target: Target, next?: CallPattern): void {
  const unseen = target.naming === 'path' && target.routes?.find((route) => mayHaveHad(route, next));
  if (unseen) {
    const step = stepInWords('call', (words) => describeAccess(unseen.access, words));
    throw usageError(
      `${step} was stubbed with ${isThenable(unseen.value) ? 'a promise' : 'an object that is not a mock'}, so the calls ` +
        `that came after it are not known. Stub it with a mock or a spy, through thenReturn() or thenResolve().`,
    );
  }
  if (target.step) refuseUnrecordedCalls(target.step.target, target.step);
}

function mayHaveHad({ value, ledTo }: Route, next: CallPattern | undefined): boolean {
  if (ledTo) return false;
  if (!next || isThenable(value)) return true;
  return next.key === undefined ? typeof value === 'function' : next.key in value;
}
