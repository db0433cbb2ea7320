import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { judge, type Result } from '../../protocol/applicability.js';
import { type Requirement, requireWhole } from '../../protocol/requirements.js';
import { holds } from '../../protocol/verdict.js';
import { announceCall, CompositeMatcher } from '../../protocol/watching.js';

/** Matches and explains exactly as another matcher does. A subclass writes only the description. */
export abstract class DelegatingMatcher extends CompositeMatcher {
  constructor(protected readonly inner: Matcher) {
    super();
  }

  protected watchCall(action: object): void {
    announceCall(this.inner, action);
  }

  protected override requirements(): Requirement[] {
    return [requireWhole(this.inner)];
  }

  protected judge(actual: unknown): Result {
    return judge(this.inner, actual);
  }

  matches(actual: unknown): boolean {
    return holds(this.inner, actual);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    // The call of `matches` that came before this one was also the inner matcher's.
    description.appendMismatchOf(this.inner, actual, undefined, true);
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendMatchOf(this.inner, actual);
  }
}
