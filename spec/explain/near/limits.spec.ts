// What happens at the very edge of each limit on printing and searching.
import { expect } from 'chai';
import * as h from 'charmest';
import { expectText } from '../../support/expectations.js';
import { range, withSettings } from '../../support/samples.js';

const { mismatchOf, StringDescription } = h;
const leadsOf = (matcher, actual) => mismatchOf(matcher, actual).match(/nearest.*/g) ?? [];

describe('a cut', () => {
  it('falls before a surrogate pair, never inside or after it', () => {
    for (const [lead, kept] of [
      ['', '😀'.repeat(30)],
      ['a', `a${'😀'.repeat(29)}`],
    ]) {
      const text = new StringDescription(100).appendText(lead + '😀'.repeat(80)).toString();
      expect(text.split('…')[0]).to.equal(kept);
    }
  });

  it('spares a text, a list and a record that just fit', () =>
    withSettings({ maxValueLength: 40, maxListedItems: 3 }, () => {
      const values = [
        'x'.repeat(40),
        'x'.repeat(41),
        range(3),
        range(4),
        ...[6, 7].map((size) => Object.fromEntries([...'abcdefg'].slice(0, size).map((key) => [key, 0]))),
      ];
      expectText(
        values.map((value) => new StringDescription().appendValue(value)).join('\n'),
        `
        "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
        "xxxxxxxxxxxxxxxxxxxxxxx"… 9 more …"xxxxxxxxx"
        <[0, 1, 2]>
        <[0, 1, 2, … 1 more]>
        <{ a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 }>
        <{ a: 0, b: 0, c: 0, … 4 more }>`,
      );
    }));

  it('spares a message that just fits', () => {
    const [fitting, longer] = [100, 101].map((length) => new StringDescription(100).appendText('x'.repeat(length)));
    expect([fitting.isFull, String(fitting).length, longer.isFull, String(longer).slice(60)]).to.deep.equal([
      false,
      100,
      true,
      '… at least 41 more characters',
    ]);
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

describe('a near miss', () => {
  it('is still sought briefly once a long search has used up the budget', () => {
    const actual = { many: range(300_000), few: ['placed', 'shiped'] };
    expect(leadsOf(h.hasProperties({ many: h.hasItem(-1), few: h.hasItem('shipped') }), actual)).to.deep.equal([
      'nearest is [1] "shiped", which differs by 1 character',
    ]);
  });

  it('shows all of a line of 160 characters, and of a longer one only its surroundings', () => {
    const leadIn = (length) => leadsOf(h.containsString('disk full'), `a\n${'Disk FULL'.padStart(length, '.')}\nb`)[0];
    expect(leadIn(160)).to.match(/: "\.{151}Disk FULL"$/);
    expect(leadIn(161)).to.match(/: \(122 more\)…"\.{30}Disk FULL"$/);
  });

  it('may have more typos the longer it is', () => {
    const word = (length) => 'abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz'.slice(0, length);
    const mostTyposIn = (length) =>
      range(9).findLast((typos) => {
        const key = [...word(length)]
          .map((letter, index) => (index % 2 === 1 && index < 2 * typos ? '0' : letter))
          .join('');
        return typos === 0 || (2 * typos <= length && leadsOf(h.hasKey(word(length)), { [key]: 1 }).length > 0);
      });
    expect([3, 4, 8, 9, 17, 18, 35, 36, 50].map(mostTyposIn)).to.deep.equal([0, 1, 1, 2, 2, 3, 5, 6, 6]);
  });

  it('is not one of three that are as near, unless only their looks differ', () => {
    const leads = (...keys) => leadsOf(h.hasKey('port1'), Object.fromEntries(keys.map((key) => [key, 1]))).length;
    expect([
      leads('port2', 'port3'),
      leads('port2', 'port3', 'port4'),
      leads('port_1', 'port-1', 'port.1'),
    ]).to.deep.equal([1, 0, 1]);
  });
});
