import { usageError } from '../../runtime/usage-error.js';
import type { Location } from './location.js';

// Whether snapshots are recorded, and what a failure advises in each case.

function environment(name: string): string {
  // In cmd.exe, `set NAME=1 && mocha` gives the value a trailing space.
  return (process.env[name] ?? '').trim().toLowerCase();
}

export function mode(): 'compare' | 'record' | 'refuse' {
  if (!['1', 'true'].includes(environment('UPDATE_SNAPSHOTS'))) return 'compare';
  return ['', '0', 'false'].includes(environment('CI')) ? 'record' : 'refuse';
}

const REFUSAL = 'is refused because CI is set. Run with UPDATE_SNAPSHOTS=1 on your own machine, and commit the file.';

export function adviceOnMismatch({ name }: Location): string {
  return {
    compare: `if the change is intended, run with UPDATE_SNAPSHOTS=1 to update ${name}.`,
    record: `${name} was not recorded, because no single value in it would make the whole assertion pass.`,
    refuse: `recording ${name} ${REFUSAL}`,
  }[mode()];
}

/** A missing file is an error rather than a mismatch, because `not` would turn a mismatch into a pass. */
export function missingError({ name }: Location): TypeError {
  const advice = {
    compare: 'To record it, run with UPDATE_SNAPSHOTS=1.',
    record:
      'UPDATE_SNAPSHOTS=1 does not record it here: a matcher never records if it is negated, or is used outside an assertion of charmest.',
    refuse: `Recording it ${REFUSAL}`,
  }[mode()];
  return usageError(`The snapshot ${name} does not exist. ${advice}`);
}
