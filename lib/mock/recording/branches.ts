import { areEqual } from '../../equality/comparison.js';
import { hashText, mix } from '../../equality/hash-mixing.js';
import { isPrimitive } from '../../reflect/guards.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { type Access, MockState, type Model, type PathToMock } from '../model/mock-state.js';
import { hashByIdentity, hashByValue } from './argument-hash.js';
import { specialPartsOf } from './argument-parts.js';

/** Hashing reads all of an argument, so the first calls of a method that have objects as arguments are only compared. */
const MAX_UNHASHED = 4;

/** The mock that an access leads to: the same one for the same member and equal arguments. */
export function branchFor(access: Access, create: (state: MockState) => object, model: Model): MockState {
  const { mock, key, how, args } = access;
  const createBranch = (isPattern: boolean): MockState => {
    const state = new MockState(mock.store, model, pathThrough(access), isPattern);
    create(state);
    return state;
  };
  if (mock.isPattern || specialPartsOf(args).hasMatcher) return createBranch(true);
  const branches = (mock.branches ??= new Map() as NonNullable<MockState['branches']>);
  const member = hashText(how + String(key));
  const find = (hash: number): MockState | undefined => {
    const alike = branches.get(hash) ?? [];
    const index = alike.findIndex((entry) => areAlike(access, stateIn(entry)?.madeFor));
    return index < 0 ? undefined : (alike[index] = stateIn(alike[index]) as MockState);
  };
  // The same objects lead to the same mock, even after they have changed.
  const hashes = [mix(member, hashByIdentity(args))];
  let found = find(hashes[0]);
  if (!found && !args.every(isPrimitive)) {
    mock.hashesArguments ||= (branches.get(member)?.length ?? 0) >= MAX_UNHASHED;
    hashes.push(mock.hashesArguments ? mix(member, hashByValue(args)) : member);
    found = find(hashes[1]) ?? (mock.hashesArguments ? find(member) : undefined);
  }
  if (found) return found;
  const state = createBranch(false);
  for (const hash of hashes) getOrInsert(branches, hash, () => []).push(state);
  return state;
}

export function pathThrough(origin: Access): PathToMock {
  return { origin, stubbed: undefined, sources: origin.via?.sources };
}

function stateIn(entry: MockState | WeakRef<MockState>): MockState | undefined {
  return 'deref' in entry ? entry.deref() : entry;
}

/** Compares in both directions, so that a matcher inside an argument is not mistaken for a value that it matches. */
function areAlike({ key, how, args }: Access, other: Access | undefined): boolean {
  if (!other || key !== other.key || how !== other.how || args.length !== other.args.length) return false;
  const areEqualBothWays = (one: unknown, another: unknown): boolean =>
    Object.is(one, another) || (areEqual(another, one) && areEqual(one, another));
  return args.every((argument, index) => areEqualBothWays(argument, other.args[index]));
}

/**
 * Releases the mocks that were made for the results of a mock and its relatives, and with them their arguments. A mock
 * that is still in use remains the mock for its path.
 */
export function releaseBranches(mock: MockState): void {
  let root = mock;
  while (root.madeFor) root = root.madeFor.mock;
  const owners = new Set([root]);
  for (const { branches } of owners) {
    for (const [hash, entries] of branches ?? []) {
      const alive = entries.flatMap((entry) => stateIn(entry) ?? []);
      for (const state of alive) owners.add(state);
      if (alive.length > 0) {
        branches?.set(
          hash,
          alive.map((state) => new WeakRef(state)),
        );
      } else {
        branches?.delete(hash);
      }
    }
  }
}
