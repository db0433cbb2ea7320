import {
  assertThat,
  defined,
  eventFrom,
  falsy,
  hasFeature,
  hasToString,
  not,
  startsWith,
  truthy,
  typeCompatibleWith,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';
import { throwing } from '../../support/samples.js';

describe('hasFeature and hasToString', () => {
  it('name what they derive', () => {
    const year = (date) => date.getUTCFullYear();
    judges(hasFeature('year', year, 1970), [new Date(0)], [null]);
    fails(
      new Date(0),
      hasFeature('year', year, 2026),
      `
      Expected: a value with year <2026>
           but: year was <1970>`,
    );
    judges(hasToString('1'), [1, [1]], [Object.create(null)]);
    fails(
      1,
      hasToString(startsWith('2')),
      `
      Expected: with toString() a string starting with "2"
           but: toString() was "1"`,
    );
  });

  it('say so if toString() throws', () => {
    refuses(
      () => assertThat({ toString: throwing(new Error('broken')) }, not(hasToString('a'))),
      'hasToString() called toString(), which threw <Error("broken")>. To expect that, use throws().',
    );
  });

  it('refuse wrong arguments', () => {
    refuses(() => hasFeature('year', String), 'hasFeature() needs a value or a matcher as its third argument.');
    refuses(
      () =>
        assertThat(
          1,
          hasFeature('late', async () => 1, truthy()),
        ),
      'The function given to hasFeature() returned a promise. Matchers are synchronous: await the feature, and assert on it.',
    );
    refuses(
      () => hasToString(/a/),
      'hasToString() needs a string or a matcher, but got </a/>. Wrap a pattern in containsPattern() or matchesPattern().',
    );
    refuses(() => hasToString(1), 'hasToString() needs a string or a matcher, but got <1>.');
  });
});

describe('defined, truthy and falsy', () => {
  it('follow the language', () => {
    judges(defined(), [null, 0], [undefined]);
    judges(truthy(), ['0', []], [0, '', null]);
    judges(falsy(), [0, '', NaN, undefined], [{}]);
  });

  it('take no promise for truthy', () =>
    fails(
      Promise.resolve(false),
      truthy(),
      `
      Expected: a truthy value
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?`,
    ));
});

describe('typeCompatibleWith', () => {
  it('matches a class and its subclasses', () => {
    judges(typeCompatibleWith(Error), [Error, RangeError], [new Error(), () => 1]);
    fails(
      Error,
      typeCompatibleWith(RangeError),
      `
      Expected: type < RangeError
           but: was "Error"`,
    );
  });
});

describe('eventFrom', () => {
  it('looks at the target, or else the source', () => {
    const [button, click] = [new EventTarget(), new Event('click')];
    button.dispatchEvent(click);
    judges(eventFrom(button), [click, { source: button }], [new Event('click'), {}]);
    fails(
      { source: button },
      eventFrom(Event, button),
      `
      Expected: an event of type Event from <EventTarget {}>
           but: item type was Object`,
    );
    fails(
      { source: 'a' },
      eventFrom('b'),
      `
      Expected: an event of type Event from "b"
           but: source was "a"`,
    );
  });

  it('refuses to go without a source', () =>
    refuses(() => eventFrom(), 'eventFrom() needs the source of the event, but got undefined.'));
});
