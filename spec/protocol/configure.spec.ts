import { expect } from 'chai';
import { assertThat, configure, equalTo, everyItem, hasItem, is, lessThan, mismatchOf } from 'charmest';
import { fails, failureOf, refuses } from '../support/expectations.js';
import { counting, range, withSettings } from '../support/samples.js';

describe('configure', () => {
  it('sets how many items are listed', () => {
    withSettings({ maxListedItems: 2 }, () =>
      fails(
        [1, 2, 3, 4, 5],
        everyItem(lessThan(0)),
        `
      Expected: every item is a value less than <0>
           but: an item at [0]: <1> was greater than <0>
                an item at [1]: <2> was greater than <0>
                … 3 more`,
      ),
    );
  });

  it('sets how many items a lazy iterable may give', () => {
    withSettings({ maxLazyItems: 50 }, () =>
      refuses(
        () => assertThat(counting(), hasItem(-1)),
        'A lazy iterable gave more than 50 items. If it is endless, assert on a part of it; if not, raise the limit with configure({ maxLazyItems }).',
        RangeError,
      ),
    );
  });

  it('sets the length of a message', () => {
    withSettings({ maxMessageLength: 200 }, () => {
      expect(
        fails(
          range(50),
          everyItem(lessThan(0)),
          `
      Expected: every item is a value less than <0>
           but: an item at [0]: <0> was equal to <0>
                an item at [1]: <1> was greater than <0>
                [*]: … at least 54 more characters`,
        ).message,
      ).to.have.length.at.most(200);
    });
  });

  it("can ask for the runner's diff", () => {
    withSettings({ alwaysShowDiff: true }, () => expect(failureOf('a', equalTo('b')).showDiff).to.equal(true));
  });

  it('undoes changes in any order', () => {
    const lines = () => mismatchOf(everyItem(is(-1)), range(20)).split('\n').length - 1;
    const [undoFirst, undoSecond] = [configure({ maxListedItems: 2 }), configure({ maxListedItems: 3 })];
    undoFirst();
    const between = lines();
    undoSecond();
    expect([between, lines()]).to.deep.equal([3, 10]);
  });

  it('refuses wrong settings', () => {
    refuses(() => configure(null), 'configure() needs an object of settings, but got null.');
    refuses(
      () => configure({ maxItems: 1 }),
      'configure() needs one of the settings maxLazyItems, maxListedItems, maxMessageLength, maxValueLength, alwaysShowDiff, secretKeys, readPrivateFields, waitTimeout, but got "maxItems".',
    );
    refuses(
      () => configure({ maxMessageLength: 10 }),
      'configure() needs a whole number of at least 200 for maxMessageLength, but got <10>.',
    );
    refuses(() => configure({ alwaysShowDiff: 1 }), 'configure() needs true or false for alwaysShowDiff, but got <1>.');
  });
});
