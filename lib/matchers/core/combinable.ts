import { type Description, moreInWords } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { allParts, anyAlternative, judge, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { type Requirement, requireWhole } from '../../protocol/requirements.js';
import { markUnusable, requireMatcher } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { announceCall, CompositeMatcher } from '../../protocol/watching.js';
import { settings } from '../../runtime/settings.js';
import { AllOf } from './all-of.js';
import { AnyOf } from './any-of.js';

/** A matcher that more matchers can be chained to. Each `and` or `or` applies to everything before it. */
export interface CombinableMatcher<T> extends Matcher<T> {
  and(other: Matcher<T>): CombinableMatcher<T>;
  or<U = T>(other: Matcher<U>): CombinableMatcher<T | U>;
}

/**
 * `allOf` as a sentence. It is not a matcher until you finish it with `.and()`.
 *
 * @example
 * assertThat('fab', both(containsString('a')).and(containsString('b')));
 */
export function both<T>(first: Matcher<T>): { and<U extends T = T>(second: Matcher<U>): CombinableMatcher<U> } {
  refuseExtra('both', arguments, 1, 'Write both(a).and(b).');
  const start = new Chain(requireMatcher('both', first));
  return markUnusable(
    { and: start.and.bind(start) },
    'both(...) is not a matcher until it is finished with .and(...).',
  );
}

/**
 * `anyOf` as a sentence. It is not a matcher until you finish it with `.or()`.
 *
 * @example
 * assertThat(null, either(nullValue()).or(startsWith('a')));
 */
export function either<T>(first: Matcher<T>): { or<U = T>(second: Matcher<U>): CombinableMatcher<T | U> } {
  refuseExtra('either', arguments, 1, 'Write either(a).or(b).');
  const start = new Chain(requireMatcher('either', first));
  return markUnusable({ or: start.or.bind(start) }, 'either(...) is not a matcher until it is finished with .or(...).');
}

type Operator = 'and' | 'or';

/** A longer chain would start with more opening brackets than anyone can read, so only its start is described. */
const MAX_PARTS_DESCRIBED = 100;

/** A chain such as `((a and b) or c)`. It is read as a flat list, so it can have any length. */
class Chain extends CompositeMatcher implements CombinableMatcher<unknown> {
  private listed: readonly Chain[] | undefined;

  /** @param operator Joins the part to everything before it. */
  constructor(
    private readonly part: Matcher,
    private readonly operator: Operator = 'and',
    private readonly previous?: Chain,
  ) {
    super();
  }

  and(other: Matcher): Chain {
    refuseExtra('and', arguments, 1, 'Chain them: .and(b).and(c).');
    return new Chain(requireMatcher('and', other), 'and', this);
  }

  or(other: Matcher): Chain {
    refuseExtra('or', arguments, 1, 'Chain them: .or(b).or(c).');
    return new Chain(requireMatcher('or', other), 'or', this);
  }

  matches(actual: unknown): boolean {
    if (typeof actual === 'function') this.watchCall(actual);
    let isMatch = true;
    for (const { operator, part } of this.links) {
      isMatch = operator === 'and' ? isMatch && holds(part, actual) : isMatch || holds(part, actual);
    }
    return isMatch;
  }

  protected judge(actual: unknown): Result {
    if (typeof actual === 'function') this.watchCall(actual);
    return this.links.reduce<Result>((before, { operator, part }) => {
      const sides = [(): Result => before, (): Result => judge(part, actual)];
      return (operator === 'and' ? allParts : anyAlternative)(sides, (side) => side());
    }, true);
  }

  protected watchCall(action: object): void {
    for (const { part } of this.links) announceCall(part, action);
  }

  protected override requirements(): Requirement[] {
    const lastOr = this.links.findLastIndex(({ operator }) => operator === 'or');
    return this.parts.slice(lastOr + 1).map(requireWhole);
  }

  describeTo(description: Description): void {
    const { links } = this;
    const count = links.length > MAX_PARTS_DESCRIBED ? Math.min(settings.maxListedItems, links.length) : links.length;
    description.appendText('('.repeat(count < links.length ? count : count - 1)).appendDescriptionOf(links[0].part);
    for (const { operator, part } of links.slice(1, count)) {
      description.appendText(` ${operator} `).appendDescriptionOf(part).appendText(')');
    }
    if (count < links.length) {
      description.appendText(` ${links[count].operator} ${moreInWords(links.length - count, false)})`);
    }
  }

  override describeMismatch(actual: unknown, description: Description): void {
    const { outermost } = this;
    if (outermost) description.appendMismatchOf(outermost, actual);
    else this.describeMatch(actual, description);
  }

  override describeMatch(actual: unknown, description: Description): void {
    // All that `AllOf` says of a match is the value, or its keys where a part asks for that.
    description.appendMatchOf(this.outermost ?? new AllOf(this.parts), actual);
  }

  /**
   * The chain as one combination: the last parts that share an operator, after the chain that comes before them.
   * It is `undefined` where the operator changes too often to explain one level after another.
   */
  private get outermost(): Matcher | undefined {
    const { links } = this;
    const changes = links.filter(({ operator }, index) => index > 1 && operator !== links[index - 1].operator);
    if (changes.length > MAX_PARTS_DESCRIBED) return undefined;
    const last = changes.at(-1);
    const parts = last?.previous ? [last.previous, ...this.parts.slice(links.indexOf(last))] : this.parts;
    return this.operator === 'and' ? new AllOf(parts) : new AnyOf(parts);
  }

  private get parts(): Matcher[] {
    return this.links.map(({ part }) => part);
  }

  private get links(): readonly Chain[] {
    if (this.listed) return this.listed;
    const links: Chain[] = [this];
    for (let link = this.previous; link; link = link.previous) links.push(link);
    return (this.listed = links.reverse());
  }
}
