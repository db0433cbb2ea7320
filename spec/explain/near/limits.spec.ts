// What happens at the very edge of each limit on searching.
import { expect } from 'chai';
import * as h from 'charmest';
import { fails, failureOf } from '../../support/expectations.js';
import { range } from '../../support/samples.js';

const { mismatchOf } = h;
const leadsOf = (matcher, actual) => mismatchOf(matcher, actual).match(/nearest.*/g) ?? [];

describe('a near miss', () => {
  it('is still sought briefly once a long search has used up the budget', () => {
    const actual = { many: range(300_000), few: ['placed', 'shiped'] };
    expect(leadsOf(h.hasProperties({ many: h.hasItem(-1), few: h.hasItem('shipped') }), actual)).to.deep.equal([
      'nearest is [1] "shiped", which differs by 1 character',
    ]);
  });

  it('shows all of a line of 90 characters, and of a longer one only its surroundings', () => {
    const rowIn = (length) =>
      mismatchOf(h.containsString('disk full'), `a\n${'Disk FULL'.padStart(length, '.')}\nb`).match(/> 2 \| (.*)/)[1];
    expect(rowIn(90)).to.equal(`${'.'.repeat(81)}Disk FULL`);
    expect(rowIn(91)).to.equal(`(52 more)…${'.'.repeat(30)}Disk FULL`);
  });

  it('in a text of one line is only located, unless the text has more than 160 characters', () => {
    const leadIn = (length) => leadsOf(h.containsString('disk full'), 'Disk FULL'.padStart(length, '.'))[0];
    expect([60, 61, 160, 161].map(leadIn)).to.deep.equal([
      undefined,
      'nearest is at index 52, and differs in case: "Disk FULL"',
      'nearest is at index 151, and differs in case: "Disk FULL"',
      `nearest is at index 152, and differs in case: (122 more)…"${'.'.repeat(30)}Disk FULL"`,
    ]);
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

  it('is found in a long text after many blocks, and at its very end', () => {
    fails(
      `${'some filler, '.repeat(100)}Disk FULL`,
      h.containsString('disk full'),
      `
      Expected: a string containing "disk full"
           but: was "some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, som"… 989 more …" filler, some filler, some filler, some filler, some filler, some filler, some filler, Disk FULL"
                the nearest is at index 1300, and differs in case: (1270 more)…"er, some filler, some filler, Disk FULL"`,
    );
  });

  it('is a hint at containsPattern only if the pattern is really found', () => {
    const hasHint = (text, pattern) => failureOf(text, h.matchesPattern(pattern)).message.includes('containsPattern');
    const filler = 'x'.repeat(2000);
    expect([
      hasHint(`${filler}end`, /end$/),
      hasHint(`${filler}y`, /x$/),
      hasHint(`a${filler}b!`, /ax+b/),
    ]).to.deep.equal([true, false, true]);
  });

  it('names two quotation marks that look alike, and not two letters of one script', () => {
    fails(
      '\u2018a',
      h.equalTo('\u2019a'),
      `
      Expected: "’a"
           but: was "‘a"
                hint: at index 0, "‘" (U+2018) is not "’" (U+2019).`,
    );
    fails(
      '\u0430',
      h.equalTo('\u0431'),
      `
      Expected: "б"
           but: was "а"`,
    );
  });
});
