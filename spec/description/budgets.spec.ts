// How a description records a mismatch, and how much work it allows.
import { expect } from 'chai';
import * as h from 'charmest';
import { briefRecordOf } from '../../lib/description/recording-description.js';
import { FailedChecks } from '../../lib/explain/near/failed-checks.js';
import { expectText, fails, failureOf } from '../support/expectations.js';
import { range, withSettings } from '../support/samples.js';

/** A matcher that always fails, and writes its mismatch with `write(description, actual)`. */
const writing = (write) =>
  new (class extends h.BaseMatcher<unknown> {
    matches = () => false;
    describeTo(description) {
      description.appendText('something');
    }
    override describeMismatch(actual, description) {
      write(description, actual);
    }
  })();

const textOf = (write) => h.mismatchOf(writing(write), 0);

const { StringDescription } = h;

describe('a record that is only inspected', () => {
  function linesWritten(write) {
    let count = 0;
    briefRecordOf((description) => description.appendLines(range(1000), () => (count++, write(description))));
    return count;
  }

  it('has 50 lines, or fewer if they are long or make descriptions of their own', () => {
    expect(linesWritten(() => {})).to.equal(50);
    expect(linesWritten((description) => description.appendText('a'.repeat(64)))).to.equal(25);
    expect(linesWritten(() => new h.StringDescription())).to.equal(10);
  });

  it('stops short of a full list only at twice its budget', () => {
    expect(linesWritten((description) => description.appendText('a'.repeat(64 * 24)))).to.equal(4);
    expect(linesWritten((description) => description.appendText('a'.repeat(64 * 99)))).to.equal(1);
  });

  it('counts the lines that it left out, exactly if the size is known', () => {
    const listOf = (items) => briefRecordOf((description) => description.appendLines(items, () => {}))[0];
    expect(listOf(range(60))).to.include({ more: 10, isPartial: false });
    expect(listOf(range(60).values())).to.include({ more: 1, isPartial: true });
    expect(listOf(range(50).values())).to.include({ more: 0, isPartial: false });
  });
});

describe('a description', () => {
  it('knows whether the next text follows a path', () => {
    const seen = [];
    textOf((description) => {
      const note = (name) => seen.push(`${name}: ${description.isLocated}`);
      note('outside');
      description.appendAt({ step: '.a' }, () => {
        note('in a place');
        description.appendAt({ feature: 'size' }, () => {});
        note('after an empty place');
        description.appendLines([1, 2], (line) => (note(`line ${line}`), description.appendText('x')));
      });
      description.appendAt({ step: '.b' }, () => {
        description.appendAt({ feature: 'size' }, () => description.appendText('x'));
        note('after a text');
      });
      description.appendAt({ step: '.c' }, () => description.appendIndented(() => note('indented')));
    });
    expect(seen).to.deep.equal([
      'outside: false',
      'in a place: true',
      'after an empty place: true',
      'line 1: true',
      'line 2: true',
      'after a text: false',
      'indented: false',
    ]);
  });

  it('is full once an open place has too much text, and then runs no inner matcher', () =>
    withSettings({ maxMessageLength: 1000 }, () => {
      const seen = [];
      const inner = writing(() => seen.push('inner'));
      textOf((description) =>
        description.appendAt({ step: '.a' }, () => {
          seen.push(description.appendText('a'.repeat(500)).isFull);
          seen.push(description.appendText('a'.repeat(600)).isFull);
          description.appendMismatchOf(inner, 1);
        }),
      );
      expect(seen).to.deep.equal([false, true]);
    }));

  it('does not count the text of a finished place twice', () =>
    withSettings({ maxMessageLength: 1000 }, () => {
      let isFull;
      textOf((description) => {
        isFull = description.appendAt({ step: '.a' }, () => description.appendText('a'.repeat(600))).isFull;
      });
      expect(isFull).to.equal(false);
    }));

  it('lets an error through from a line that would be shown, but not from a later one', () => {
    const failingAt = (index) => (description) =>
      description.appendLines(range(12), (line) => {
        if (line === index) throw new Error('broken');
        description.appendText(`line ${line}`);
      });
    expect(() => textOf(failingAt(9))).to.throw('broken');
    expect(textOf(failingAt(10))).to.include('could not be explained: threw <Error("broken")>');
    const afterALongList = (description) => {
      failingAt(-1)(description);
      description.appendAt({ step: '.a' }, () => expect.fail('also broken'));
    };
    expect(() => textOf(afterALongList)).to.throw('also broken');
  });

  it('keeps a path for the next text if a place inside it wrote nothing', () =>
    expectText(
      textOf((description) =>
        description.appendAt({ step: '.a' }, () => {
          description.appendAt({ step: '.b' }, () => {});
          description.appendText('was wrong');
        }),
      ),
      'a: was wrong',
    ));

  it('says what matched for a matcher that has only the three methods', () => {
    fails(
      1,
      h.not({ matches: () => true, describeTo: (to) => to.appendText('it'), describeMismatch() {} }),
      `
      Expected: not it
           but: was <1>`,
    );
  });

  it('counts a list of known size exactly, however long it is', () => {
    expect(new h.StringDescription().appendValueList('', '', '', range(10_010)).toString()).to.match(/… 10000 more$/);
  });
});

describe('the failed checks of a mismatch', () => {
  const checksOf = (actual, matcher) => {
    const [section] = briefRecordOf((description) => description.appendMismatchOf(matcher, actual));
    return new FailedChecks(section as any, new Map());
  };
  const namesOf = (write, actual: unknown = 0) => [...checksOf(actual, writing(write)).byName.keys()];

  it('are its clauses, without their values', () =>
    expect(
      namesOf((description) => description.appendText('was late, and cost ').appendValue(1).appendText(' too much')),
    ).to.deep.equal(['was late', 'cost', 'too much']));

  it('include a field that is named by a printed string', () => {
    const write = (description) => description.appendValue('price').appendValue('other');
    expect(namesOf(write, { price: 1 })).to.deep.equal(['price']);
  });

  it('do not take the words before a comparison or a place for the next check', () => {
    const inner = h.greaterThan(5);
    expect(
      namesOf((description) => {
        description.appendText('age').appendMatchOf(inner, 6).appendText('size');
        description.appendMismatchOf(inner, 1, { step: '.count' }).appendText('end');
      }),
    ).to.deep.equal(['age', '.count', 'end']);
  });

  it('leave out a heading', () => {
    const line = (description) => () => description.appendText('was late');
    const headed = [
      (description) => description.appendIndented(line(description)),
      (description) => description.appendLines([1], line(description)),
      (description) =>
        description.appendMismatchOf(
          writing((inner) => line(inner)()),
          0,
        ),
    ];
    for (const write of headed) {
      expect(namesOf((description) => write(description.appendText('had faults')))).to.deep.equal(['was late']);
    }
  });

  it('count the same words as up to ten checks', () => {
    expect(namesOf((description) => description.appendText('wrong,'.repeat(3)))).to.deep.equal([
      'wrong',
      'wrong 2',
      'wrong 3',
    ]);
    expect(namesOf((description) => description.appendText('wrong,'.repeat(20)))).to.have.length(10);
  });

  it('count the parts that passed, and those that were not recorded', () => {
    const listing = (total) => writing((description) => description.appendLines(range(60), () => {}, total));
    expect(checksOf(0, listing({ outOf: 100 }))).to.include({ passed: 40, unrecorded: 10, isComplete: true });
    expect(checksOf(0, listing({}))).to.include({ passed: 0, unrecorded: 10, isComplete: false });
  });

  it('keep the parts of a combination apart, and know the innermost matcher', () => {
    const [one, other] = [1, 2].map(() => writing((description) => description.appendText('was late')));
    const checks = checksOf(0, h.allOf(one, other));
    expect([...checks.byName.keys()]).to.deep.equal(['0 was late', '1 was late']);
    expect(checks.isComplete).to.equal(true);
    expect(
      checksOf(
        0,
        writing((description) => description.appendMismatchOf(one, 0)),
      ).matcher,
    ).to.equal(one);
  });
});

describe('the length of a message', () => {
  const messageOf = (expectation: string, mismatch: string) => {
    const matcher = writing((description) => description.appendText(mismatch));
    matcher.describeTo = (description) => void description.appendText(expectation);
    return failureOf(0, matcher).message;
  };

  it('goes to the mismatch first, and what is left to the expectation', () =>
    withSettings({ maxMessageLength: 1000 }, () => {
      for (const length of [10, 300, 600, 700]) {
        const message = messageOf('e'.repeat(5000), 'm'.repeat(length));
        expect(message).to.have.length.within(900, 1000);
        expect(message).to.include(`but: ${'m'.repeat(length)}`);
      }
    }));

  it('leaves a quarter for the expectation if both are long', () =>
    withSettings({ maxMessageLength: 1000 }, () => {
      const message = messageOf('e'.repeat(5000), 'm'.repeat(5000));
      expect(message).to.have.length.within(900, 1000);
      expect(/e{9,}/.exec(message)[0]).to.have.length.within(200, 250);
    }));

  it('is not exceeded to wrap lines', () =>
    withSettings({ maxMessageLength: 1000 }, () => {
      expect(messageOf('e', 'word '.repeat(100)).split('\n')).to.have.length.above(3);
      expect(messageOf('e', 'word '.repeat(194)).split('\n')).to.have.length(3);
    }));
});

describe('a description that is full', () => {
  it('asks no matcher for more', () => {
    const description = new h.StringDescription(10).appendText('x'.repeat(20));
    const refuse = () => expect.fail('It was asked.');
    const matcher = { matches: refuse, describeTo: refuse, describeMismatch: refuse };
    for (const each of [description, h.Description.NONE]) {
      each.appendMismatchOf(matcher, 1).appendLines({ [Symbol.iterator]: refuse }, refuse);
      each.appendEach('', '', '', { [Symbol.iterator]: refuse }, refuse);
    }
    expectText(description.toString(), '… at least 20 more characters');
  });

  it('keeps a hint, and cuts the text to make room for it', () => {
    const textWith = (length) =>
      new h.StringDescription(100).appendText('x'.repeat(length)).appendHint('try again').toString();
    expect(textWith(84)).to.equal(`${'x'.repeat(84)}\nhint: try again`);
    expectText(
      textWith(85),
      `
      xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx… at least 41 more characters
      hint: try again`,
    );
  });
});

describe('a list of lines', () => {
  it('moves under a long caption only if it has several', () => {
    const part = h.anything('a caption that is far too long for a list to hang from');
    const textOf = (lines) => {
      const description = new StringDescription();
      return String(
        description.appendAt({ part }, () => description.appendLines(lines, (line) => description.appendText(line))),
      );
    };
    expectText(
      `${textOf(['one'])}\n${textOf(['one', 'two'])}`,
      `
      a caption that is far too long for a list to hang from: one
      a caption that is far too long for a list to hang from:
        one
        two`,
    );
  });
});
