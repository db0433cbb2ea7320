import { withSpans } from '../description/error-spans.js';
import { finishedMismatchOf } from '../description/finishing/finish.js';
import type { Matcher } from '../description/matcher.js';
import { soleEntryOf } from '../description/record.js';
import { briefRecordOf } from '../description/recording-description.js';
import { joinSpans, type Spans } from '../description/spans.js';
import { spansOf } from '../description/string-description.js';
import { not } from '../matchers/core/not.js';
import { type CapturedValue, captureValue } from '../matchers/outcome/captured-value.js';
import { describeChange, hasChanged } from '../matchers/outcome/value-change.js';
import { counted } from '../print/print-text.js';
import { accepts, JUDGE } from '../protocol/applicability.js';
import { refuseAsyncFields } from '../protocol/async-matchers.js';
import { BaseMatcher } from '../protocol/base-matcher.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import { descriptionOf } from '../protocol/matcher-text.js';
import { requireMatcher } from '../protocol/unusable.js';
import { holds } from '../protocol/verdict.js';
import { kindOfValue } from '../reflect/kind.js';
import { isSame, replayable } from '../reflect/replay.js';
import { attempt, isThrown } from '../reflect/view/getters.js';
import { actingAs, MATCHER } from '../runtime/activity.js';
import { asAssertion } from '../runtime/assertion-context.js';
import { AssertionError } from './assertion-error.js';
import { check } from './failure.js';
import { optionalTextMatcher, type Sample, type Samples, samplesIn } from './matcher-samples.js';
import { type Failure, failureOfAll } from './report.js';

/**
 * Tests a matcher of your own on sample values, and reports every fault at once. Besides the verdicts and the texts, it
 * checks that a second call gives the same verdict, that the value is not changed, that `not` gives the opposite
 * verdict, and that describing does not throw.
 *
 * @example
 * const even = satisfies('an even number', (n: number) => n % 2 === 0);
 * assertMatcher(even, { description: 'an even number', matches: [0, 2], mismatches: [[1, 'was <1>'], [3]] });
 */
export function assertMatcher<T>(matcher: Matcher<T>, samples: NoInfer<Samples<T>>): void {
  refuseUnused('assertMatcher', arguments, 2);
  requireMatcher('assertMatcher', matcher);
  const all = samplesIn(samples);
  const description = optionalTextMatcher(samples.description);
  refuseAsyncFields();
  const faults = new MatcherTest(matcher).run(description, all);
  if (faults.length > 0) {
    throw failureOfAll(`the matcher has ${counted(faults.length, 'fault')}`, faults, assertMatcher);
  }
}

const ACCEPTS = 'accepts() returned false. It must be true for every value of the kind that the matcher is for.';

class MatcherTest {
  private readonly faults: Failure[] = [];
  /** For each sample that rightly did not match, whether `not` passed on it. */
  private readonly negations = new Map<Sample, boolean>();
  /** The current sample as it was before the matcher saw it. It is missing if changes are not looked for. */
  private before: CapturedValue | undefined;

  constructor(private readonly matcher: Matcher) {}

  run(description: Matcher | undefined, samples: readonly Sample[]): Failure[] {
    const text = this.reportingErrors('describeTo()', () => descriptionOf(this.matcher));
    if (text === '') this.fail('describeTo()', 'appended nothing');
    else this.checkText('describeTo()', text, description);
    for (const sample of samples) {
      const [first, second] = [capture(sample), capture(sample)];
      // A value may change by itself, or by being read.
      this.before = first && second && !hasChanged(first, second) ? second : undefined;
      // It is one assertion, so that a function under test is called once.
      asAssertion(() => actingAs(MATCHER, () => this.checkSample(sample)));
    }
    this.checkRefusals(samples);
    return this.faults;
  }

  private checkSample(sample: Sample): void {
    const { matcher } = this;
    const { label, value, shouldMatch } = sample;
    const isMatch = this.call('matches()', sample, () => holds(matcher, value));
    if (isMatch === undefined) return;
    const again = this.call('a second call of matches()', sample, () => holds(matcher, value));
    if (again === !isMatch) this.fail(label, `matches() returned ${isMatch}, and ${again} on a second call`);
    if (again !== isMatch) return;

    const text = this.call(isMatch ? 'describeMatch()' : 'describeMismatch()', sample, () =>
      isMatch ? spansOf((to) => to.appendMatchOf(matcher, value)) : finishedMismatchOf(matcher, value, true),
    );
    if (isMatch === shouldMatch) {
      this.checkText(`describeMismatch() on ${label}`, text && joinSpans(text), sample.mismatch);
      this.call('not()', sample, () => this.checkNegation(sample, text !== undefined));
    } else if (isMatch) {
      this.fail(label, 'should not match, but did');
    } else {
      this.fail(label, 'should match, but: ', ...(text ?? ['did not']));
    }
  }

  private checkNegation(sample: Sample, canDescribe: boolean): void {
    const { matcher } = this;
    const { label, value, shouldMatch } = sample;
    const passes = holds(not(matcher), value);
    if (!shouldMatch) this.negations.set(sample, passes);
    if (!accepts(matcher, value)) {
      if (shouldMatch) this.fail(label, `matched, but ${ACCEPTS}`);
    } else if (passes === shouldMatch) {
      this.fail(label, passes ? 'matched, but not() passed too' : 'did not match, but not() failed too');
    } else if (passes && canDescribe && hidesRefusal(matcher, value)) {
      this.fail(
        label,
        'not() passed, although the matcher inside does not apply to this value. Forward accepts() to it.',
      );
    }
  }

  /** `not` rightly fails on another kind of value. If it also fails on every other mismatch, `accepts` is too strict. */
  private checkRefusals(samples: readonly Sample[]): void {
    if ([...this.negations.values()].includes(true)) return;
    const kinds = samples.filter(({ shouldMatch }) => shouldMatch).map(({ value }) => kindOfValue(value));
    const sample = [...this.negations.keys()].find(({ value }) => kinds.includes(kindOfValue(value)));
    if (sample) this.fail(sample.label, `not() failed on this and every other mismatch, because ${ACCEPTS}`);
  }

  private checkText(label: string, text: string | undefined, wanted: Matcher | undefined): void {
    const error = text !== undefined && wanted && check('', text, wanted, assertMatcher);
    if (error) this.faults.push({ label, error });
  }

  /** Looks for a change after each call, because a second `reverse()` would undo the first. */
  private call<T>(name: string, sample: Sample, work: () => T): T | undefined {
    const label = `${name} on ${sample.label}`;
    const result = this.reportingErrors(label, work);
    const { before } = this;
    const after = before && capture(sample);
    if (after && hasChanged(before, after)) {
      this.fail(label, ...spansOf((description) => describeChange(before, after, description)));
      this.before = undefined;
    }
    return result;
  }

  private reportingErrors<T>(label: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.faults.push({ label, error });
      return undefined;
    }
  }

  private fail(label: string, ...spans: Spans): void {
    this.faults.push({ label, error: withSpans(new AssertionError(joinSpans(spans)), spans) });
  }
}

/** Uses a new context, since an assertion caches the items of the collections that it has read. */
function capture({ value }: Sample): CapturedValue | undefined {
  const captured = attempt(() => asAssertion(() => captureValue(value, true)));
  // A getter or a proxy that throws is no fault of the matcher.
  return isThrown(captured) ? undefined : captured;
}

/** Whether a wrapper with no `accepts` of its own only passes on the mismatch of a matcher that does not apply. */
function hidesRefusal(wrapper: Matcher, value: unknown): boolean {
  if (JUDGE in wrapper || (wrapper.accepts && wrapper.accepts !== BaseMatcher.prototype.accepts)) return false;
  const entry = soleEntryOf(briefRecordOf((description) => wrapper.describeMismatch(replayable(value), description)));
  const inner = entry?.type === 'section' && isSame(entry.actual, value) ? entry.matcher : undefined;
  return inner !== undefined && !accepts(inner, value);
}
