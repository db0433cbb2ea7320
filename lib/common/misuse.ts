import { StringDescription } from 'charmest';
import { usageError } from '../runtime/usage-error.js';

export function misuse(caller: string, need: string, given: unknown, remedy = ''): TypeError {
  const shown = new StringDescription().appendValue(given).toString();
  return usageError(`${caller}() needs ${need}, but got ${shown}.${remedy && ` ${remedy}`}`);
}
