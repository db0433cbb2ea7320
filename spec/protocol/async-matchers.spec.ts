import * as h from 'charmest';
import { passes, refuses } from '../support/expectations.js';

const REMEDY = 'Matchers are synchronous: await the value first, or use eventually().';

/** Asks its matcher directly, and so would take a promise for a yes. */
class All extends h.CustomMatcher {
  constructor(readonly inner) {
    super('all');
  }
  matches(list) {
    return list.every((item) => this.inner.matches(item));
  }
}

describe('a matcher that answers with a promise', () => {
  it('is refused as it is made, if its matches() is async', () => {
    for (const Base of [h.BaseMatcher, h.CustomMatcher, h.TypeSafeMatcher, h.DiagnosingMatcher] as any[]) {
      class Late extends Base {
        async matches() {
          return false;
        }
      }
      refuses(() => new Late(), `matches() of Late is async. ${REMEDY}`);
    }
  });

  it('is refused at each use, if its matches is an async field', () => {
    class Late extends h.CustomMatcher {
      matches = async () => false;
    }
    const all = new All(new Late('late'));
    for (const matcher of [all, all, h.not(all)]) {
      refuses(() => h.assertThat([1], matcher), `matches() of Late is async. ${REMEDY}`);
    }
  });

  it('is refused by the next assertion, if that field cannot be changed', () => {
    class Late extends h.CustomMatcher {
      matches = async () => false;
    }
    const all = new All(Object.freeze(new Late('late')));
    refuses(() => h.assertThat([1], all), `matches() of Late is async. ${REMEDY}`);
  });

  it('is refused by each base class that asks another method', () => {
    const cases = [
      [h.TypeSafeMatcher, 'matchesSafely'],
      [h.TypeSafeDiagnosingMatcher, 'matchesSafely'],
      [h.DiagnosingMatcher, 'diagnose'],
    ] as [any, string][];
    for (const [Base, method] of cases) {
      class Late extends Base {
        [method]() {
          return Promise.resolve(false);
        }
      }
      refuses(() => h.assertThat([1], new All(new Late())), `${method}() of Late returned a promise. ${REMEDY}`);
    }
  });

  it('is refused by not(), if the promise comes from accepts()', () => {
    class Late extends h.CustomMatcher {
      async accepts() {
        return false;
      }
      matches() {
        return false;
      }
    }
    refuses(() => h.assertThat(1, h.not(new Late('late'))), `accepts() of Late returned a promise. ${REMEDY}`);
  });

  it('is not one whose matches is an ordinary field', () => {
    class Prompt extends h.CustomMatcher {
      matches = (value) => value === 1;
    }
    passes([1], new All(new Prompt('one')));
  });
});
