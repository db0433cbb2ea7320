import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { anything, asJson, containsString, endsWith, not } from 'charmest';
import {
  aFileNamed,
  aFileWithAbsolutePath,
  aFileWithCanonicalPath,
  aFileWithSize,
  aFileWithText,
  anExistingDirectory,
  anExistingFile,
  anExistingFileOrDirectory,
  aReadableFile,
  aWritableFile,
} from 'charmest/node';
import { expectText, failureOf, judges, passes, refuses } from '../support/expectations.js';

describe('charmest/node', () => {
  let folder;
  const at = (name) => join(folder, name);
  const written = (content, name = 'file') => (writeFileSync(at(name), content), at(name));
  const fails = (path, matcher, text) => expectText(failureOf(path, matcher).message.replaceAll(folder, ''), text);
  beforeEach(() => (folder = realpathSync(mkdtempSync(join(tmpdir(), 'charmest-')))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('tells files, directories and nothing apart', () => {
    const file = written('');
    judges(anExistingFile(), [file, pathToFileURL(file)], [at('none')]);
    judges(anExistingDirectory(), [folder], [file, '']);
    judges(not(anExistingFileOrDirectory()), [at('none'), join(file, 'below')], [file, folder]);
    fails(
      at('none'),
      anExistingFileOrDirectory(),
      `
      Expected: an existing file or directory
           but: "/none" does not exist`,
    );
    fails(
      at('none'),
      anExistingDirectory(),
      `
      Expected: an existing directory
           but: "/none" is not a directory: it does not exist`,
    );
    mkdirSync(at('sub'));
    fails(
      at('sub'),
      anExistingFile(),
      `
      Expected: an existing file
           but: "/sub" is not a file`,
    );
  });

  it('fails on what is no path, and on what it cannot look at, under not() too', () => {
    fails(
      undefined,
      not(anExistingFile()),
      `
      Expected: not an existing file
           but: was undefined, which is not a path or a file: URL
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
    symlinkSync(at('loop'), at('loop'));
    fails(
      at('loop'),
      not(anExistingFile()),
      `
      Expected: not an existing file
           but: "/loop" could not be read (ELOOP)
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
    fails(
      at('none'),
      not(aFileWithText(containsString('error'))),
      `
      Expected: not A file with text a string containing "error"
           but: "/none" does not exist
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
  });

  it('checks permissions', () => {
    const file = written('');
    for (const matcher of [aReadableFile(), aWritableFile()]) judges(matcher, [file], [at('none')]);
    chmodSync(file, 0);
    // Root may read and write anything.
    const isRoot = process.getuid() === 0;
    for (const matcher of [aReadableFile(), aWritableFile()]) passes(file, isRoot ? matcher : not(matcher));
  });

  it('matches the size, the name and the paths', () => {
    const file = written('abc');
    symlinkSync(file, at('link'));
    judges(aFileWithSize(3), [file, at('link')], [folder]);
    judges(aFileWithAbsolutePath(join(process.cwd(), 'none')), ['./none'], ['other']);
    judges(aFileWithCanonicalPath(file), [at('link')], [at('none')]);
    fails(
      file,
      aFileWithSize(4),
      `
      Expected: A file with size <4>
           but: size was <3>`,
    );
    fails(
      'reports/june.pdf',
      not(aFileNamed(endsWith('.pdf'))),
      `
      Expected: not A file with name a string ending with ".pdf"
           but: name was "june.pdf"`,
    );
    refuses(() => aFileWithSize('3'), 'aFileWithSize() needs a number or a matcher, but got "3".');
  });

  describe('aFileWithText', () => {
    const text = 'é€😀\r\n';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    const utf32 = (codes) => Buffer.from(Uint32Array.from(codes).buffer);
    const codes = [...`\ufeff${text}`].map((character) => character.codePointAt(0));

    it('reads UTF-8, or what a byte-order mark says', () => {
      const encoded = [text, `\ufeff${text}`, utf16, Buffer.from(utf16).swap16(), utf32(codes), utf32(codes).swap32()];
      for (const content of encoded) {
        passes(written(content), aFileWithText(text, { encoding: content === text ? undefined : 'latin1' }));
      }
      passes(written('\ufeff{"a":1}'), aFileWithText(asJson({ a: 1 })));
    });

    it('takes an encoding', () => {
      passes(written(Buffer.of(0x80, 0xe9)), aFileWithText('€é', { encoding: 'windows-1252' }));
      passes(written(utf16.subarray(2)), aFileWithText(text, { encoding: 'utf16le' }));
    });

    it('points to the line that differs', () =>
      fails(
        written('a\r\nb\n'),
        aFileWithText('a\nb\n'),
        `
      Expected: A file with text "a\\nb\\n"
           but: text was a text that differs at line 1 (- expected, + was):
                  - 1 | a
                  + 1 | a\\r
                    2 | b`,
      ));

    it('names bytes that it cannot decode', () => {
      fails(
        written(Buffer.from('a\ncafé au lait', 'latin1')),
        aFileWithText(anything()),
        `
      Expected: A file with text ANYTHING
           but: "/file" is not valid utf-8: it has 0xe9 0x20 at offset 5, in line 2.
                  If it has another encoding, name that: aFileWithText(text, { encoding })`,
      );
      fails(
        written(utf16.subarray(2)),
        aFileWithText(anything()),
        `
      Expected: A file with text ANYTHING
           but: "/file" has a zero byte at offset 1,
                  as binary files and UTF-16 with no byte-order mark do. If it has another encoding,
                  name that: aFileWithText(text, { encoding })`,
      );
      fails(
        written(utf16.subarray(0, 5)),
        aFileWithText(anything()),
        `
      Expected: A file with text ANYTHING
           but: "/file" is not valid utf-16le: it has 0xac at offset 4, in line 1`,
      );
      fails(
        written(utf32([0xfeff, 0x110000])),
        aFileWithText(anything()),
        `
      Expected: A file with text ANYTHING
           but: "/file" is not valid utf-32le: it has 0x00 0x00 0x11 0x00 at offset 4, in line 1`,
      );
    });

    it('refuses wrong options', () => {
      refuses(
        () => aFileWithText('a', { encoding: 'klingon' }),
        'aFileWithText() needs options such as { encoding: "windows-1252" }, with an encoding that TextDecoder knows, but got <{ encoding: "klingon" }>.',
      );
      refuses(
        () => aFileWithText('a', 'latin1'),
        'aFileWithText() needs options such as { encoding: "windows-1252" }, with an encoding that TextDecoder knows, but got "latin1".',
      );
    });
  });
});
