import { argumentError } from '../runtime/usage-error.js';
import { show } from './show.js';

/** The error for an argument of the wrong kind. */
export function misuse(caller: string, need: string, given: unknown, remedy?: string): TypeError {
  return argumentError(caller, need, show(given), remedy);
}
