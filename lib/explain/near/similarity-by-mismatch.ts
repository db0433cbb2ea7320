import type { Similarity } from '../../description/deferred.js';
import type { Matcher } from '../../description/matcher.js';
import { type Section, soleEntryOf } from '../../description/record.js';
import { briefRecordOf } from '../../description/recording-description.js';
import { descriptionOf } from '../../protocol/matcher-text.js';
import { holds } from '../../protocol/verdict.js';
import { isObject, isPresent, isPrimitive, isReadable } from '../../reflect/guards.js';
import { ownValue } from '../../reflect/properties.js';
import { viewOf } from '../../reflect/view/view-of.js';
import { type FailedCheck, FailedChecks, isComparison } from './failed-checks.js';
import { FAR } from './nearest.js';
import { similarityOfScalars } from './similar-scalars.js';
import { shareOfUnequal, Tally } from './tally.js';

const SAMPLE_SIZE = 10;
const MAX_FIELDS = 50;

/**
 * Scores values by the mismatch that a matcher writes for them. A mismatch does not mention the checks that passed, so
 * those are learnt from a sample of other values that failed them.
 */
export class SimilarityByMismatch {
  private readonly partIds = new Map<unknown, number>();
  /** The checks that have failed together with another check, and the most that failed at once. */
  private readonly known = new Map<string, FailedCheck>();
  private mostAtOnce = 0;
  /** The checks that most of the sample failed. */
  private readonly usual: FailedChecks | undefined;
  private usualFields: object | undefined;
  private described: { matcher: Matcher<never>; values: unknown[]; words: string } | undefined;

  constructor(
    private readonly matcher: Matcher,
    others: readonly unknown[],
  ) {
    const sample = others.slice(0, SAMPLE_SIZE).flatMap((other) => this.checksFailedBy(other, true) ?? []);
    for (const { byName } of sample.filter((each) => each.byName.size > 1)) {
      this.mostAtOnce = Math.max(this.mostAtOnce, byName.size);
      // A failure at an index of one list does not mean that other lists have that index.
      for (const [name, check] of byName) if (typeof check.links?.[0]?.step !== 'number') this.known.set(name, check);
    }
    const isUsual = (one: FailedChecks): boolean =>
      2 * sample.filter((other) => haveSameNames(one, other)).length > Math.max(2, sample.length);
    this.usual = sample.find(isUsual);
  }

  /** Scores a value that fails the matcher. */
  of(actual: unknown): Similarity {
    const failed = this.checksFailedBy(actual);
    if (!failed) return FAR;
    const tally = tallyOf(failed);
    const passed = this.checksPassedBeside(failed);
    for (const name of passed) tally.add(keyOfCheck(name, this.known.get(name) as FailedCheck), 1);
    tally.addMany(Math.max(0, failed.passed - passed.length), 0);
    if (passed.length + failed.passed > 0) return { score: tally.score };
    const fields = this.describedFieldsOf(failed);
    for (const name of fields) tally.add(name, 1);
    return fields.length === 0 && failed.byName.size <= 1 ? this.ofSoleCheck(failed) : { score: tally.score };
  }

  private checksFailedBy(actual: unknown, mayMatch = false): FailedChecks | undefined {
    try {
      if (mayMatch && holds(this.matcher, actual)) return undefined;
      const [section] = briefRecordOf((description) => description.appendMismatchOf(this.matcher, actual));
      return new FailedChecks(section as Section, this.partIds);
    } catch {
      // This mismatch is written only for scoring, so an error in it must not hide the failure.
      return undefined;
    }
  }

  private checksPassedBeside(failed: FailedChecks): string[] {
    const { byName, isComplete } = failed;
    const others = [...this.known.keys()].filter((name) => !byName.has(name));
    if (isComplete && [...byName.values()].every(({ isPlaced }) => isPlaced)) {
      return others.filter((name) => this.known.get(name)?.isPlaced);
    }
    // A failure that no other value had, such as "was null", may have stopped the remaining checks.
    const isComparable = byName.size > 0 && others.length + byName.size === this.known.size;
    if (isComparable) return others.slice(0, Math.max(0, this.mostAtOnce - byName.size));
    if (others.length === 0 || !failed.listsFields) return [];
    return others.filter((name) => failed.isField(name, this.known.get(name) as FailedCheck));
  }

  /**
   * A matcher that stops at its first failed check says no more about the nearest value than about any other. The
   * nearest value then fails a different check than most, and has field values that appear in the matcher's
   * description.
   */
  private describedFieldsOf(failed: FailedChecks): string[] {
    const { usual } = this;
    if (!usual || haveSameNames(usual, failed)) return [];
    const { words } = this.descriptionOf(failed.matcher);
    const actual = fieldsOf(failed.section.actual);
    const other = (this.usualFields ??= fieldsOf(usual.section.actual));
    return Object.keys(actual)
      .slice(0, MAX_FIELDS)
      .filter((key) => {
        const value = ownValue(actual, key);
        if (!isPresent(value) || !isPrimitive(value) || value === ownValue(other, key)) return false;
        const field = wordsIn(String(value));
        return field.trim() !== '' && words.includes(field);
      });
  }

  /** If there is only one check, the value's score is its score in that check. */
  private ofSoleCheck(failed: FailedChecks): Similarity {
    const [{ section, comparison } = {} as FailedCheck] = failed.byName.values();
    if (section) return section.matcher ? { score: this.ofPart(section) } : FAR;
    const [found, similarity] = comparison ? [comparison.actual, comparison.similarity?.()] : this.ofValues(failed);
    return Object.is(found, failed.section.actual) ? (similarity ?? FAR) : { score: similarity?.score ?? 0 };
  }

  private ofPart(section: Section): number {
    const failed = new FailedChecks(section, this.partIds);
    if (failed.passed === 0 && failed.byName.size <= 1) return this.ofSoleCheck(failed).score;
    const tally = tallyOf(failed);
    tally.addMany(failed.passed, 0);
    return tally.score;
  }

  /** Compares the value in the mismatch with the values in the description. */
  private ofValues({ values, matcher }: FailedChecks): [found: unknown, similarity?: Similarity] {
    const described = this.descriptionOf(matcher).values;
    const found = values.find((value) => isPrimitive(value) && !described.includes(value));
    // A text that contains a described value may fail for that very reason, as under `not`.
    const isHeld = (wanted: unknown): boolean => typeof found === 'string' && found.includes(wanted as string);
    const all = described.flatMap((wanted) => (isHeld(wanted) ? [] : (similarityOfScalars(found, wanted) ?? [])));
    return [found, all.sort((a, b) => b.score - a.score)[0]];
  }

  private descriptionOf(matcher: Matcher<never>): NonNullable<typeof this.described> {
    if (this.described?.matcher === matcher) return this.described;
    const record = briefRecordOf((description) => matcher.describeTo(description));
    const values = record.flatMap((entry) =>
      typeof entry !== 'string' && entry.type === 'value' && isPresent(entry.value) ? [entry.value] : [],
    );
    return (this.described = { matcher, values, words: wordsIn(descriptionOf(matcher)) });
  }
}

function fieldsOf(value: unknown): object {
  return (isObject(value) && isReadable(value) ? viewOf(value).record : undefined) ?? {};
}

function tallyOf({ byName, unrecorded }: FailedChecks): Tally {
  const tally = new Tally();
  for (const [name, check] of byName) tally.add(keyOfCheck(name, check), shareOf(check));
  tally.addMany(0, unrecorded);
  return tally;
}

/** The property that a check is about, or else its name. */
function keyOfCheck(name: string, { links }: FailedCheck): unknown {
  return links?.length === 1 ? links[0].step : name;
}

function shareOf({ section, comparison }: FailedCheck): number {
  let entry = section && soleEntryOf(section.entries);
  while (entry?.type === 'section' && entry.place === undefined) entry = soleEntryOf(entry.entries);
  const source = entry?.type === 'phrase' && isComparison(entry.source) ? entry.source : comparison;
  return source ? shareOfUnequal(source.actual, source.expected) : 0;
}

function haveSameNames(one: FailedChecks, other: FailedChecks): boolean {
  return one.byName.size === other.byName.size && [...one.byName.keys()].every((name) => other.byName.has(name));
}

/** A text with one space around each word, and nothing else between them. */
function wordsIn(text: string): string {
  return ` ${text} `.replace(/[\s!-/:-@[-`{-~]+/g, ' ');
}
