import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { assertThat, not } from 'charmest';
import { failureOf, fails, judges, passes, refuses } from '../../support/expectations.js';
import { record, save, snapshot, stored, updateHint, useScratchFolder } from '../../support/snapshots.js';

const GIT_HINT =
  'hint: Git may have converted the line ends of the file. To stop that,\ngive your snapshots the attribute -text in .gitattributes.';
const EDITOR_HINT = 'hint: an editor or a formatter may have added or removed the final newline of the file.';

function mismatchBeside(content, value) {
  save(content, 'a.txt');
  const mismatch = failureOf(value, snapshot('a.txt')).message.split('but: ')[1].replace(/\n +/g, '\n');
  return mismatch.replace(`\n${updateHint('a.txt')}`, '');
}

describe('a snapshot of a text or bytes', () => {
  useScratchFolder();

  it('holds a text as it is, under any other extension', () => {
    for (const name of ['a.html', 'a.jsonl', 'a.json.snap', 'Makefile']) {
      const text = ' <p>é😀\0\r\n\t</p>  ';
      expect(record(text, name)).to.equal(text);
      judges(snapshot(name), [text], [text.trim(), `${text}\n`]);
    }
    expect(record('', 'empty.txt')).to.equal('');
    expect(record('a', 'a.JSON')).to.equal('"a"\n');
  });

  it('gives the line diff', () => {
    record('<ul>\n  <li>one</li>\n</ul>\n', 'a.html');
    fails(
      '<ul>\n  <li>two</li>\n</ul>\n',
      snapshot('a.html'),
      `
      Expected: a value matching the snapshot "a.html"
           but: was a text that differs at line 2 (- expected, + was):
                  1 | <ul>
                - 2 |   <li>one</li>
                + 2 |   <li>two</li>
                  3 | </ul>
                ${updateHint('a.html')}`,
    );
    expect(mismatchBeside('abc', 'abd')).to.equal('was "abd"\nthe snapshot holds "abc"');
  });

  it('names line ends and a final newline as the cause', () => {
    const same = ', and was otherwise the same';
    for (const [content, value, words] of [
      ['a\r\nb\r\n', 'a\nb\n', `had LF line ends where the snapshot has CRLF${same}\n${GIT_HINT}`],
      ['a\nb\r', Buffer.from('a\r\nb\r\n'), `had CRLF line ends where the snapshot has LF and CR${same}\n${GIT_HINT}`],
      ['a\n', 'a', `lacked the final newline of the snapshot${same}\n${EDITOR_HINT}`],
      ['a\r\nb', 'a\r\nb\r\n', `had a final newline that the snapshot lacks${same}\n${EDITOR_HINT}`],
      [
        'a\r\nb\r\n',
        'a\nb',
        `had LF line ends where the snapshot has CRLF\nlacked the final newline of the snapshot${same}\n${EDITOR_HINT}\n${GIT_HINT}`,
      ],
      [
        'a\r\nb\r\n',
        'a\nc\n',
        `had LF line ends where the snapshot has CRLF\nwas a text that differs at line 2 (- expected, + was):\n1 | a\n- 2 | b\n+ 2 | c\n${GIT_HINT}`,
      ],
    ] as const) {
      expect(mismatchBeside(content, value)).to.equal(words);
    }
    expect(mismatchBeside('a\r\nb\n', 'a\nb\r\n')).to.include('- 1 | a\\r').and.to.include(GIT_HINT);
  });

  it('reads a text by its byte-order mark', () => {
    for (const encoding of ['utf8', 'utf16le'] as const) {
      save(Buffer.from('\ufeffé\n', encoding), 'a.txt');
      judges(snapshot('a.txt'), ['é\n'], ['e\n']);
    }
  });

  it('notices the loss of a byte-order mark that the text had', () => {
    expect(record('\ufeffa,b\n', 'a.csv')).to.equal('\ufeff\ufeffa,b\n');
    judges(snapshot('a.csv'), ['\ufeffa,b\n'], ['a,b\n']);
    save('\ufeffa,b\n', 'copied.csv');
    passes('\ufeffa,b\n', snapshot('copied.csv'));
    save(Buffer.from('\ufeffa,b\n', 'utf16le'), 'other.csv');
    judges(snapshot('other.csv'), [], ['\ufeffa,b\n']);
  });

  it('refuses a text that UTF-8 cannot hold', () => {
    refuses(
      () => record('ab\ud83d', 'a.txt'),
      'matchesSnapshot() cannot store this text as UTF-8, because it has half of a surrogate pair at index 2. A .json snapshot can hold it.',
    );
    expect(stored('a.txt')).to.equal(undefined);
    save('ab\ufffd', 'a.txt');
    judges(snapshot('a.txt'), [], ['ab\ud83d']);
    record('ab\ud83d');
    judges(snapshot(), ['ab\ud83d'], ['ab\ufffd']);
  });

  it('holds bytes as they are, and says where they differ', () => {
    const bytes = Uint8Array.of(0x89, 0x50, 0, 1, 2);
    record(Uint8Array.of(7, ...bytes, 7).subarray(1, -1), 'a.png');
    expect([...readFileSync('a.png')]).to.deep.equal([...bytes]);
    judges(snapshot('a.png'), [bytes, Buffer.from(bytes), bytes.buffer, new DataView(bytes.buffer)], [bytes.slice(1)]);
    fails(
      Buffer.concat([bytes.slice(0, 3), Buffer.alloc(30, 0xff)]),
      snapshot('a.png'),
      `
      Expected: a value matching the snapshot "a.png"
           but: had 33 bytes where the snapshot has 5, and differed from offset 3 on:
                expected 01 02 (the end)
                was      ff ff ff ff ff ff ff ff ff ff ff ff …
                ${updateHint('a.png')}`,
    );
    expect(mismatchBeside(Buffer.of(0), Buffer.of(1))).to.match(/^had 1 byte, and differed from offset 0 on:/);
  });

  it('fails on any other value, under not too, and records none', () => {
    save('[object Object]', 'a.txt');
    for (const value of [{}, undefined, 5, new Uint16Array(1), Promise.resolve('')]) {
      for (const matcher of [snapshot('a.txt'), not(snapshot('a.txt'))]) judges(matcher, [], [value]);
      expect(() => record(value, 'b.txt')).to.throw('but: was ');
    }
    expect(stored('b.txt')).to.equal(undefined);
    expect(mismatchBeside('', { a: 1 })).to.equal(
      'was <{ a: 1 }>, which is neither a text nor bytes\nhint: to store data, give the snapshot a name that ends in .json.',
    );
  });

  it('refuses a merge conflict, unless the text is about one', () => {
    const conflict = 'a\r\n<<<<<<< HEAD\r\nb\r\n=======\r\nc\r\n>>>>>>> topic\r\n';
    save(conflict, 'a.txt');
    const message =
      'The snapshot "a.txt" has the markers of a merge conflict at line 2.\nFix the file, or delete it and run with UPDATE_SNAPSHOTS=1.';
    refuses(() => assertThat('a', not(snapshot('a.txt'))), message);
    for (const value of ['a', Buffer.from('a')]) refuses(() => record(value, 'a.txt'), message);
    expect(stored('a.txt')).to.equal(conflict);
    judges(snapshot('a.txt'), [conflict], [`${conflict}d`]);
    expect(mismatchBeside('<<<<<<< a heading\n', 'b')).to.match(/^was "b"/);
  });
});
