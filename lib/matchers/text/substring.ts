import { appendDeferred, type Similarity } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { describeFoundText, describeNearText } from '../../explain/near/describe-near-text.js';
import { nearestInText, type NearText } from '../../explain/near/in-text.js';
import { normalizeText } from '../../explain/near/spelling.js';
import { firstDifference, isHardToCompare } from '../../explain/text/excerpts.js';
import { describeStacked, showNearMissDiff } from '../../explain/text/text-difference.js';
import { noteDiffed } from '../../print/abbreviation.js';
import { isNotedSecret } from '../../print/secrets.js';
import { refuseExtra, refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { isArray } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { foldCase, isString } from './strings.js';

/**
 * Matches a string that has `part` in it.
 *
 * @example
 * assertThat('myStringOfNote', containsString('ring'));
 */
export function containsString(part: string): Matcher<string> {
  refuseExtra('containsString', arguments, 1, 'For several parts use allOf() or stringContainsInOrder().');
  return new HasSubstring('containsString', 'containing', part);
}

/**
 * Matches a string that has `part` in it, in any case.
 *
 * @example
 * assertThat('myStringOfNote', containsStringIgnoringCase('RING'));
 */
export function containsStringIgnoringCase(part: string): Matcher<string> {
  refuseUnused('containsStringIgnoringCase', arguments);
  return new HasSubstringIgnoringCase('containsStringIgnoringCase', 'containing', part);
}

/**
 * Matches a string that starts with `prefix`.
 *
 * @example
 * assertThat('myStringOfNote', startsWith('my'));
 */
export function startsWith(prefix: string): Matcher<string> {
  refuseUnused('startsWith', arguments);
  return new HasSubstring('startsWith', 'starting with', prefix);
}

/**
 * Matches a string that starts with `prefix`, in any case.
 *
 * @example
 * assertThat('myStringOfNote', startsWithIgnoringCase('MY'));
 */
export function startsWithIgnoringCase(prefix: string): Matcher<string> {
  refuseUnused('startsWithIgnoringCase', arguments);
  return new HasSubstringIgnoringCase('startsWithIgnoringCase', 'starting with', prefix);
}

/**
 * Matches a string that ends with `suffix`.
 *
 * @example
 * assertThat('myStringOfNote', endsWith('Note'));
 */
export function endsWith(suffix: string): Matcher<string> {
  refuseUnused('endsWith', arguments);
  return new HasSubstring('endsWith', 'ending with', suffix);
}

/**
 * Matches a string that ends with `suffix`, in any case.
 *
 * @example
 * assertThat('myStringOfNote', endsWithIgnoringCase('NOTE'));
 */
export function endsWithIgnoringCase(suffix: string): Matcher<string> {
  refuseUnused('endsWithIgnoringCase', arguments);
  return new HasSubstringIgnoringCase('endsWithIgnoringCase', 'ending with', suffix);
}

/** A prefix or a suffix that is longer than this is printed above the same range of the text. */
const SHORT_TEXT_LENGTH = 70;

class HasSubstring extends TypeSafeMatcher<string> {
  declare private normalizedPart: string | undefined;

  constructor(
    name: string,
    private readonly where: 'containing' | 'starting with' | 'ending with',
    private readonly part: string,
  ) {
    super(isString, [name, 'a string']);
    if (typeof part !== 'string') {
      const remedy = isKind(part, 'regexp') ? 'For a pattern use containsPattern().' : undefined;
      throw misuse(name, 'a string', part, remedy);
    }
  }

  protected fold(text: string): string {
    return text;
  }

  protected matchesSafely(actual: string): boolean {
    const text = this.fold(actual);
    const part = this.fold(this.part);
    if (this.where === 'containing') return text.includes(part);
    return this.where === 'starting with' ? text.startsWith(part) : text.endsWith(part);
  }

  describeTo(description: Description): void {
    description.appendText(`a string ${this.where} `).appendValue(this.part);
  }

  override describeMismatch(actual: string, description: Description): void {
    super.describeMismatch(actual, description);
    if (this.where === 'containing' && isArray(actual)) {
      description.appendHint('to look for an item in a list, use hasItem().');
    }
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    const write = (later: Description): void => {
      if (this.isNearlyEqual(actual)) describeStacked(this.fold(actual), this.fold(this.part), later);
      else this.describeNearest(actual, later.appendText('was ').appendValue(actual));
    };
    const similarity = (): Similarity => this.nearestIn(actual) ?? { score: 0 };
    appendDeferred(description, actual, write, similarity);
  }

  private nearestIn(text: string): NearText | undefined {
    return nearestInText(text, this.part, (this.normalizedPart ??= normalizeText(this.part)));
  }

  /** Whether a long text is nearly equal to the part, so that comparing the two directly is clearest. */
  private isNearlyEqual(actual: string): boolean {
    const hasSameEnds = actual[0] === this.part[0] && actual.at(-1) === this.part.at(-1);
    const isAlike =
      hasSameEnds && Math.abs(actual.length - this.part.length) <= 2 && isHardToCompare(actual, this.part);
    return isAlike && !isNotedSecret(actual) && this.nearestIn(actual) !== undefined;
  }

  private describeNearest(actual: string, description: Description): void {
    const describeNearMiss = (near = this.nearestIn(actual)): void =>
      describeNearText(actual, near, description, this.part, (text) => this.fold(text));
    if (this.where === 'containing') return describeNearMiss();
    const isAtStart = this.where === 'starting with';
    const [text, part] = [this.fold(actual), this.fold(this.part)];
    const elsewhere = isAtStart ? text.indexOf(part) : text.lastIndexOf(part);
    if (elsewhere >= 0) {
      const how = `is not at the ${isAtStart ? 'start' : 'end'}`;
      describeNearText(actual, { start: elsewhere, end: elsewhere + part.length, how, score: 1 }, description);
    } else if (part.length > SHORT_TEXT_LENGTH && text !== '') {
      const start = isAtStart ? 0 : Math.max(0, text.length - part.length);
      const found = text.slice(start, start + part.length);
      description.appendText(`\nwhich differs at index ${start + firstDifference(found, part)}:`);
      showNearMissDiff(found, part, description);
      noteDiffed(actual);
    } else {
      // A near miss at the expected end is preferred to a nearer one elsewhere.
      const from = isAtStart ? 0 : Math.max(0, actual.length - 2 * part.length);
      const near = this.nearestIn(actual.slice(from, from + 2 * part.length));
      describeNearMiss(near && { ...near, start: from + near.start, end: from + near.end });
    }
  }

  override describeMatch(actual: string, description: Description): void {
    super.describeMatch(actual, description);
    if (this.where !== 'containing') return;
    const position = this.fold(actual).indexOf(this.fold(this.part));
    describeFoundText(actual, position, position + this.part.length, description);
  }
}

class HasSubstringIgnoringCase extends HasSubstring {
  protected override fold(text: string): string {
    return foldCase(text);
  }

  override describeTo(description: Description): void {
    super.describeTo(description);
    description.appendText(' ignoring case');
  }
}
