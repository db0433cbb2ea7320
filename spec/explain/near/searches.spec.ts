// The searches for a near miss, at the limits of what they accept and of the work that they may do.
import { expect } from 'chai';
import fc from 'fast-check';
import { nearestInText } from '../../../lib/explain/near/in-text.js';
import { nearestAmong } from '../../../lib/explain/near/nearest.js';
import { isFoundQuickly } from '../../../lib/explain/near/pattern.js';
import {
  differByRoundingError,
  differOnlyInForm,
  similarityOfScalars,
} from '../../../lib/explain/near/similar-scalars.js';
import { typosAllowedIn, typosBetween } from '../../../lib/explain/near/spelling.js';
import { range, SEEDED } from '../../support/samples.js';

describe('counting typos', () => {
  it('takes a swap of neighbours for one typo, wherever it is', () => {
    for (const swapped of ['bacdef', 'acbdef', 'abcdfe']) expect(typosBetween('abcdef', swapped, 1)).to.equal(1);
    expect(typosBetween('ab', 'ba', 1)).to.equal(1);
  });

  it('adds a swap to other typos, up to one more than the limit', () => {
    expect(typosBetween('abcdefgh', 'bacdefhg', 2)).to.equal(2);
    expect(typosBetween('abcdefgh', 'bacdxfgh', 2)).to.equal(2);
    expect(typosBetween('abcdefgh', 'abxdefhg', 2)).to.equal(2);
    expect(typosBetween('abcdefgh', 'bacdefhg', 1)).to.equal(2);
    expect(typosBetween('abcdefgh', 'zyxwvuts', 2)).to.equal(3);
  });

  it('never counts more than the edits that were made', () => {
    const edit = fc.tuple(fc.nat(15), fc.constantFrom('', 'x', 'xy'));
    const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = 'abcdefghijklmnopqrst';
      const changed = edits.reduce((all, [at, letters]) => all.slice(0, at) + letters + all.slice(at + 1), text);
      const most = edits.reduce((sum, [, letters]) => sum + Math.max(1, letters.length), 0);
      expect(typosBetween(text, changed, 6)).to.be.within(Number(changed !== text), most);
    });
    fc.assert(property, SEEDED);
  });

  it('allows more of them in a longer text', () => {
    expect([3, 4, 8, 9, 17, 18, 36, 100].map(typosAllowedIn)).to.deep.equal([0, 1, 1, 2, 2, 3, 6, 6]);
  });
});

describe('similar scalars', () => {
  const howOf = (actual, wanted) => similarityOfScalars(actual, wanted)?.how;

  it('differ by a rounding error up to one part in a billion, unless the gap is whole', () => {
    expect(differByRoundingError(2 ** 28 + 0.25, 2 ** 28)).to.equal(true);
    expect(differByRoundingError(2 ** 27 + 0.25, 2 ** 27)).to.equal(false);
    expect(differByRoundingError(250_000_000.25, 250_000_000)).to.equal(true);
    expect(differByRoundingError(1e12 + 1.5, 1e12 + 0.5)).to.equal(false);
    expect(differByRoundingError(1e12 + 1.25, 1e12 + 0.75)).to.equal(true);
  });

  it('are not padded to more than three times the length plus 20', () => {
    expect(howOf('abcd'.padEnd(32), 'abcd')).to.equal('differs in spacing');
    expect(howOf('abcd'.padEnd(33), 'abcd')).to.equal(undefined);
  });

  it('may be digits with other punctuation only from six digits', () => {
    expect(howOf('12-345', '12345')).to.equal(undefined);
    expect(howOf('123-456', '123456')).to.equal('differs in punctuation');
  });

  it('are checked for typos up to 200 letters', () => {
    const typo = (length) => howOf(`${'a'.repeat(100)}b`.padEnd(length, 'a'), 'a'.repeat(length));
    expect(typo(200)).to.equal('differs by 1 character');
    expect(typo(201)).to.equal(undefined);
  });

  it('differ only in form if neither is an object', () => {
    expect(differOnlyInForm(' 1', 1)).to.equal(true);
    expect(differOnlyInForm(new String('a'), 'a')).to.equal(false);
    expect(differOnlyInForm('a', new String('a'))).to.equal(false);
  });
});

describe('the search in a text', () => {
  const nearest = (text, part) => {
    const near = nearestInText(text, part);
    return near && `${near.how}: ${text.slice(near.start, near.end)}`;
  };

  it('finds a word that is the whole text, or at either end of it', () => {
    for (const text of ['ap-ple', 'ap-ple pie', 'an ap-ple', 'an ap-ple!']) {
      expect(nearest(text, 'apple')).to.equal('differs in punctuation: ap-ple');
    }
  });

  it('finds its place beyond the first block of the text', () => {
    for (const length of [505, 511, 512, 1023, 1024]) {
      expect(nearest(`${'z'.repeat(length)} APPLE`, 'apple')).to.equal('differs in case: APPLE');
    }
  });

  it('looks at only 500 places', () => {
    const text = (count) => `${'xap-plex '.repeat(count)}AP-PLE`;
    expect(nearest(text(499), 'apple')).to.equal('differs in case and punctuation: AP-PLE');
    expect(nearest(text(500), 'apple')).to.equal(undefined);
  });

  it('takes a missing or an extra letter on either side of an intact piece', () => {
    for (const found of ['cnnection refused', 'connecction refused', 'connection refsed', 'connection refuused']) {
      expect(nearest(`error: ${found} (2)`, 'connection refused')).to.equal(`differs by 1 character: ${found}`);
      expect(nearest(found, 'connection refused')).to.equal(`differs by 1 character: ${found}`);
    }
  });

  it('prefers fewer typos, wherever they are', () => {
    expect(nearest('cxnnxction refused, cxnnection refused', 'connection refused')).to.equal(
      'differs by 1 character: cxnnection refused',
    );
  });

  it('gives up on typos when long pieces are found in too many places', () => {
    const wanted = range(40)
      .map((id) => `word${id}`)
      .join('');
    const half = wanted.slice(0, wanted.length / 2);
    const withTypo = `${wanted.slice(0, -20)}x${wanted.slice(-19)}`;
    const howAfter = (count) => nearestInText(`${half} ${'z'.repeat(150)} `.repeat(count) + withTypo, wanted).how;
    // Each false place costs 13 × 115² cells, out of 40,000,000.
    expect(howAfter(232)).to.equal('differs by 1 character');
    expect(howAfter(233)).to.match(/^agrees up to/);
  });
});

describe('the quick search for a pattern', () => {
  const pad = (length) => '.'.repeat(length);
  const LONG_MATCH = `<${'a'.repeat(300)}>`;

  it('finds a match of any length in up to 1,024 characters, or at the start', () => {
    expect(isFoundQuickly(/<a+>/, LONG_MATCH.padStart(1024, '.'))).to.equal(true);
    expect(isFoundQuickly(/<a+>/, LONG_MATCH.padStart(1025, '.'))).to.equal(false);
    expect(isFoundQuickly(/<a+>/, LONG_MATCH + pad(5000))).to.equal(true);
  });

  it('finds a short match at any place', () => {
    for (const index of [1, 127, 128, 255, 256, 2048, 4997]) {
      expect(isFoundQuickly(/abc/, `${pad(index)}abc${pad(4997 - index)}`), `at ${index}`).to.equal(true);
    }
  });

  it('is not misled by an anchor at the edge of a window, and still checks the end', () => {
    expect(isFoundQuickly(/a$/, `${'a'.repeat(5000)}b`)).to.equal(false);
    expect(isFoundQuickly(/a$/, 'a'.repeat(5000))).to.equal(true);
  });

  it('confirms five doubtful matches, and no more', () => {
    // Each "a" is the first character of one window.
    const text = (doubtful) => `${pad(128)}${`a${pad(127)}`.repeat(doubtful)}${pad(200)}b${pad(2000)}`;
    expect(isFoundQuickly(/^a|b/, text(4))).to.equal(true);
    expect(isFoundQuickly(/^a|b/, text(5))).to.equal(false);
  });
});

describe('the search among candidates', () => {
  const scoredOf = (candidates) => {
    let count = 0;
    nearestAmong(candidates, () => (count++, { score: 0 }));
    return count;
  };

  it('scores a limited number, and fewer if they are long texts', () => {
    const most = scoredOf(new Array(2_000_000));
    expect(most).to.equal(250_000);
    expect(scoredOf(new Array(most).fill('a'.repeat(100)))).to.equal(most / 2);
  });
});
