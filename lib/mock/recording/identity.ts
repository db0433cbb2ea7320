import { compareBy } from '../../equality/compare-by.js';
import { formatAs } from '../../protocol/format-as.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { INSPECT } from '../../runtime/host.js';
import { pathOf } from '../model/mock-state.js';
import { session } from '../model/session.js';

const prototypes = new WeakMap<object, object>();
const identities = new WeakMap<object, symbol>();

function labelOf(mock: object): string {
  const state = session.states.get(mock);
  const name = state ? pathOf(state) : 'mock';
  return name === 'mock' ? name : `mock ${name}`;
}

function identityOf(mock: object): symbol {
  if (!identities.has(mock)) identities.set(mock, Symbol(labelOf(mock)));
  return identities.get(mock) as symbol;
}

/**
 * Mocks get their own prototype, so that they print by name and equal only themselves, whatever the mocked class
 * defines.
 */
export function prototypeForMocksOf(type: Class): object {
  const known = prototypes.get(type);
  if (known) return known;
  const words = {
    value(this: object): string {
      return labelOf(this);
    },
  };
  const prototype = Object.create(type.prototype as object, {
    toString: words,
    [Symbol.toPrimitive]: words,
    [INSPECT]: words,
  }) as object;
  const ownClass = Object.assign(function Mock() {}, { prototype });
  formatAs(ownClass, (mock) => labelOf(mock));
  compareBy(ownClass, (mock) => ({ identity: identityOf(mock) }));
  prototypes.set(type, prototype);
  return prototype;
}
