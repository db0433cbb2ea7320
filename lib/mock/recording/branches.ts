import { equalToObject } from 'charmest';
import { hashText, mix } from '../../equality/hash-mixing.js';
import { isPrimitive } from '../../reflect/guards.js';
import { hashByIdentity, hashByValue, specialPartsOf } from './argument-parts.js';
import { type Access, type Arrival, MockState, type Model } from './mock-state.js';

/** The mock that an access leads to: the same one for the same member and equal arguments. */
export function branchFor(access: Access, create: (state: MockState) => object, model: Model): MockState {
  const { mock, key, how, args } = access;
  const grow = (isPattern: boolean): MockState => {
    const state = new MockState(mock.ledger, model, arrivalBy(access), isPattern);
    create(state);
    return state;
  };
  if (mock.isPattern || specialPartsOf(args).hasMatcher) return grow(true);
  const branches = (mock.branches ??= new Map() as NonNullable<MockState['branches']>);
  const member = hashText(how + String(key));
  // The very same objects lead to the same mock, even once they have changed.
  const hashes = [mix(member, hashByIdentity(args))];
  if (!args.every(isPrimitive)) hashes.push(mix(member, hashByValue(args)));
  for (const hash of hashes) {
    const alike = branches.get(hash) ?? [];
    const index = alike.findIndex((entry) => areAlike(access, stateIn(entry)?.madeFor));
    if (index >= 0) return (alike[index] = stateIn(alike[index]) as MockState);
  }
  const state = grow(false);
  for (const hash of hashes) branches.set(hash, [...(branches.get(hash) ?? []), state]);
  return state;
}

export function arrivalBy(origin: Access): Arrival {
  return { origin, stubbed: undefined, sources: origin.via?.sources };
}

function stateIn(entry: MockState | WeakRef<MockState>): MockState | undefined {
  return 'deref' in entry ? entry.deref() : entry;
}

/** Both ways, so that a matcher which is hidden in an argument is not taken for a value that it matches. */
function areAlike({ key, how, args }: Access, other: Access | undefined): boolean {
  if (!other || key !== other.key || how !== other.how || args.length !== other.args.length) return false;
  const areEqual = (one: unknown, another: unknown): boolean =>
    Object.is(one, another) || (equalToObject(one).matches(another) && equalToObject(another).matches(one));
  return args.every((argument, index) => areEqual(argument, other.args[index]));
}

/**
 * Lets go of the mocks that were made for the results of a mock and of its relatives, and so of their arguments. One that is
 * still in use stays the mock for its path.
 */
export function releaseBranches(mock: MockState): void {
  let root = mock;
  while (root.madeFor) root = root.madeFor.mock;
  const owners = new Set([root]);
  for (const { branches } of owners) {
    for (const [hash, entries] of branches ?? []) {
      const living = entries.flatMap((entry) => stateIn(entry) ?? []);
      for (const state of living) owners.add(state);
      if (living.length > 0) {
        branches?.set(
          hash,
          living.map((state) => new WeakRef(state)),
        );
      } else {
        branches?.delete(hash);
      }
    }
  }
}
