import { StringDescription } from 'charmest';

export function misuse(caller: string, need: string, given: unknown, remedy = ''): TypeError {
  const shown = new StringDescription().appendValue(given).toString();
  return new TypeError(`${caller}() needs ${need}, but got ${shown}.${remedy && ` ${remedy}`}`);
}
