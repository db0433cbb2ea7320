import { appendActual } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { appendKeysOf, markKeysOnly, showsKeysOnly } from '../../explain/keys-only.js';
import { requireSome } from '../../protocol/misuse.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { announceCall, CompositeMatcher } from '../../protocol/watching.js';
import { arrayOf, isCollection } from '../../reflect/items.js';

/** The matchers that a combination was given, one by one or in a single iterable. */
export function partsFrom(caller: string, args: readonly unknown[]): readonly Matcher[] {
  const parts = args.length === 1 && !isMatcher(args[0]) && isCollection(args[0]) ? [...arrayOf(args[0])] : args;
  for (const part of requireSome(caller, 'matcher', parts)) requireMatcher(caller, part as Matcher);
  return parts as Matcher[];
}

/** Several matchers that are applied to one value. */
export abstract class Combination extends CompositeMatcher {
  constructor(
    protected readonly parts: readonly Matcher[],
    private readonly operator: ' and ' | ' or ',
  ) {
    super();
  }

  protected watchCall(action: object): void {
    for (const part of this.parts) announceCall(part, action);
  }

  describeTo(description: Description): void {
    description.appendList('(', this.operator, ')', this.parts);
  }

  override describeMatch(actual: unknown, description: Description): void {
    this.passOnKeysOnly(actual, description);
    if (this.showsKeysOnly(actual)) appendKeysOf(actual, description.appendText('was '));
    else appendActual(description.appendText('was '), actual);
  }

  /** A part that passed writes nothing, but it may still require that the failure shows only keys. */
  protected passOnKeysOnly(actual: unknown, description: Description): void {
    markKeysOnly(actual, description, () => this.showsKeysOnly(actual));
  }

  private showsKeysOnly(actual: unknown): boolean {
    return this.parts.some((part) => showsKeysOnly(part, actual));
  }
}
