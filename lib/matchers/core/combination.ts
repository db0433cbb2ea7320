import { printKeysOf } from '../../print/print-keys.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import type { Description } from '../../protocol/description.js';
import { isMatcher, keepsSecrets, type Matcher } from '../../protocol/matcher.js';
import { requireSome } from '../../protocol/misuse.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { accepts } from '../../protocol/verdict.js';
import { announceCall, type Watching } from '../../protocol/watching.js';
import { arrayOf, isCollection } from '../../reflect/items.js';

/** The matchers that a combination was given, one by one or in a single iterable. */
export function partsFrom(caller: string, args: readonly unknown[]): readonly Matcher[] {
  const parts = args.length === 1 && !isMatcher(args[0]) && isCollection(args[0]) ? [...arrayOf(args[0])] : args;
  for (const part of requireSome(caller, 'matcher', parts)) requireMatcher(caller, part as Matcher);
  return parts as Matcher[];
}

/** Several matchers that judge one value. */
export abstract class Combination extends BaseMatcher implements Watching {
  constructor(
    protected readonly parts: readonly Matcher[],
    private readonly operator: ' and ' | ' or ',
  ) {
    super();
  }

  get keepsSecrets(): boolean {
    return this.parts.some(keepsSecrets);
  }

  watchCallOf(action: object): void {
    for (const part of this.parts) announceCall(part, action);
  }

  override accepts(actual: unknown): boolean {
    return this.parts.some((part) => accepts(part, actual));
  }

  describeTo(description: Description): void {
    description.appendList('(', this.operator, ')', this.parts);
  }

  override describeMatch(actual: unknown, description: Description): void {
    if (this.keepsSecrets) description.appendText(`was ${printKeysOf(actual)}`);
    else super.describeMatch(actual, description);
  }
}
