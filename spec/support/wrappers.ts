// The ways in which a user's matcher can pass another's mismatch on.
import * as h from 'charmest';

const WORDS = 'a fitting value';

export class Named extends h.BaseMatcher {
  constructor(readonly inner) {
    super();
  }
  matches(actual) {
    return this.inner.matches(actual);
  }
  describeTo(description) {
    description.appendText(WORDS);
  }
  describeMismatch(actual, description) {
    description.appendMismatchOf(this.inner, actual);
  }
}

/** Calls the other's `describeMismatch` itself, as one would in Java. */
export const passingOn = (inner): h.Matcher => ({
  matches: (actual) => inner.matches(actual),
  describeTo: (description) => void description.appendText(WORDS),
  describeMismatch: (actual, description) => inner.describeMismatch(actual, description),
});

/** Keeps the value from `matches`, and explains that one whichever it is asked about. */
export class Stateful extends Named {
  latest;
  matches(actual) {
    this.latest = actual;
    return super.matches(actual);
  }
  describeMismatch(_actual, description) {
    this.inner.describeMismatch(this.latest, description);
  }
}

const explain = (inner, actual, description) => {
  const isMatch = inner.matches(actual);
  if (!isMatch) description.appendMismatchOf(inner, actual);
  return isMatch;
};

/** Each has the description "a fitting value". */
export const WRAPPERS: Record<string, (inner) => h.Matcher> = {
  BaseMatcher: (inner) => new Named(inner),
  'a plain object': passingOn,
  'a matcher that keeps state': (inner) => new Stateful(inner),
  TypeSafeMatcher: (inner) =>
    new (class extends h.TypeSafeMatcher<unknown> {
      matchesSafely = (actual) => inner.matches(actual);
      describeTo = (description) => description.appendText(WORDS);
      describeMismatchSafely = (actual, description) => description.appendMismatchOf(inner, actual);
    })(),
  DiagnosingMatcher: (inner) =>
    new (class extends h.DiagnosingMatcher {
      diagnose = (actual, description) => explain(inner, actual, description);
      describeTo = (description) => description.appendText(WORDS);
    })(),
  TypeSafeDiagnosingMatcher: (inner) =>
    new (class extends h.TypeSafeDiagnosingMatcher<unknown> {
      matchesSafely = (actual, description) => explain(inner, actual, description);
      describeTo = (description) => description.appendText(WORDS);
    })(),
  CustomMatcher: (inner) =>
    new (class extends h.CustomMatcher {
      matches = (actual) => inner.matches(actual);
      describeMismatch = (actual, description) => description.appendMismatchOf(inner, actual);
    })(WORDS),
  CustomTypeSafeMatcher: (inner) =>
    new (class extends h.CustomTypeSafeMatcher<unknown> {
      matchesSafely = (actual) => inner.matches(actual);
      describeMismatchSafely = (actual, description) => description.appendMismatchOf(inner, actual);
    })(WORDS),
  describedAs: (inner) => h.describedAs(WORDS, inner),
  is: (inner) => h.describedAs(WORDS, h.is(inner)),
  both: (inner) => h.describedAs(WORDS, h.both(inner).and(h.anything())),
  allOf: (inner) => h.describedAs(WORDS, h.allOf(h.notNullValue(), inner)),
};
