import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import { assertThat, hasItem, hasNoneOf, hasProperties, not } from 'charmest';
import { mock, never, verify } from 'charmest/mock';
import { matchesSnapshot } from 'charmest/node';
import { expectStackToStartIn, judges, passes, refuses, thrownBy } from '../../support/expectations.js';
import { record, save, snapshot, useScratchFolder } from '../../support/snapshots.js';

const REMEDY = '\nFix the file, or delete it and run with UPDATE_SNAPSHOTS=1.';

describe("a snapshot's file", () => {
  useScratchFolder();

  it('is found from the calling file, by an absolute path or by a URL', () => {
    const path = join(dirname(fileURLToPath(import.meta.url)), 'format-1/text.html');
    const url = pathToFileURL(path);
    const matchers = [
      matchesSnapshot('format-1/text.html'),
      ...['../snapshot/format-1/text.html', path, url, url.href].map(matchesSnapshot),
    ];
    for (const matcher of matchers) {
      passes(readFileSync(path, 'utf8'), matcher);
      expect(String(matcher)).to.equal(`a value matching the snapshot "${path}"`);
    }
  });

  it('starts from the working directory in code that was typed in, and is refused where no file calls', async () => {
    const call = runInThisContext('(factory) => factory("a.json")', { filename: '[eval]' });
    expect(String(call(matchesSnapshot))).to.equal('a value matching the snapshot "a.json"');
    const { message }: Error = await new Promise((resolve) =>
      Promise.resolve('a.json').then(matchesSnapshot).catch(resolve),
    );
    expect(message).to.equal(
      'matchesSnapshot() cannot tell which file has called it, so "a.json" has nowhere to start from. Give an absolute path or a file: URL.',
    );
  });

  it('needs a path', () => {
    for (const [given, printed] of [
      [undefined, 'undefined'],
      ['', '""'],
      ['golden/', '"golden/"'],
      [{ id: 1 }, '<{ id: 1 }>'],
      [new URL('https://example.com/a.json'), '<URL("https://example.com/a.json")>'],
    ]) {
      refuses(
        () => matchesSnapshot(given as string),
        `matchesSnapshot() needs the path or file: URL of a file, but got ${printed}.`,
      );
    }
  });

  it('is refused if it is missing, however the matcher is negated', () => {
    const send = mock<(value: unknown) => void>();
    send(1);
    for (const assertion of [
      () => assertThat(1, snapshot()),
      () => assertThat(1, not(snapshot())),
      () => assertThat({ a: 1 }, not(hasProperties({ a: snapshot() }))),
      () => assertThat([1], not(hasItem(snapshot()))),
      () => assertThat([1], hasNoneOf(snapshot())),
      () => verify(send, never())(snapshot()),
      () => snapshot().matches(1),
    ]) {
      refuses(assertion, 'The snapshot "a.json" does not exist. To record it, run with UPDATE_SNAPSHOTS=1.');
    }
    expectStackToStartIn(
      thrownBy(() => assertThat(1, matchesSnapshot('missing.json'))),
      'files.spec.ts',
    );
  });

  it('is read anew for each assertion', () => {
    const matcher = snapshot();
    save('1');
    passes(1, matcher);
    save('2');
    judges(matcher, [2], [1]);
  });

  it('still matches once an editor has saved it another way', () => {
    const value = { a: ['é:"', 1.5, new Date(0)], b: null };
    const text = record(value);
    const reordered =
      '{"b":null,"a":["\\u00e9:\\"",15e-1,{"value":"1970-01-01T00:00:00.000Z","\\u0024charmest":"Date"}]}';
    for (const content of [
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('  ', '\t').trim(),
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      reordered,
    ]) {
      save(content);
      judges(snapshot(), [value], [{ ...value, b: 0 }]);
    }
  });

  describe('is refused, and left as it is, if it', () => {
    const tagged = (rest: string) => `{"a":[{"$charmest":${rest}}]}`;
    for (const [content, problem] of [
      [' \n', 'is empty.'],
      ['{\r\n<<<<<<< HEAD\r\n"a": 1\r\n=======\r\n}', 'has the markers of a merge conflict at line 2.'],
      ['{\n  "a": 1,\n}', 'is not valid at line 3, column 1: a key in double quotes is expected, at "}".'],
      ['{\n  "a": ', 'is not valid at line 2, column 8: a value is expected, at the end of the file.'],
      ['{\n  "a": 1\n  "b": 2\n}', 'is not valid at line 3, column 3: a comma is expected, at \'"b": 2\'.'],
      ['// note\n1', 'is not valid at line 1, column 1: JSON has no comments, at "// note".'],
      ['[NaN]', 'is not valid at line 1, column 2: this is not JSON, at "NaN]".'],
      ['[\u001b[2J]', 'is not valid at line 1, column 2: this is not JSON, at "\\u001b[2J]".'],
      ['{"a":{"b":1},\n"a":2}', `is not valid at line 2, column 1: the object already has the key "a", at '"a":2}'.`],
      [
        Buffer.from('\n"café"', 'latin1'),
        'is not valid utf-8: it has 0xe9 0x22 at offset 5, in line 2. Save it as UTF-8.',
      ],
      [
        Buffer.from('1', 'utf16le'),
        'has a zero byte at offset 1, as binary files and UTF-16 with no byte-order mark do. Save it as UTF-8.',
      ],
      [
        tagged('"Date","value":"2020"'),
        'has the tag "Date" with the value "2020", which is not written like "2027-01-31T00:00:00.000Z", at a[0].',
      ],
      [tagged('"Date"'), 'has the tag "Date" with no value at a[0].'],
      [tagged('"Date","value":null,"zone":1'), 'has the tag "Date" with the unknown key "zone" at a[0].'],
      [tagged('"number","value":"5"'), 'has the tag "number" with the invalid value "5" at a[0].'],
      [tagged('"number","value":"oops"'), 'has the tag "number" with the invalid value "oops" at a[0].'],
      [tagged('"bigint","value":""'), 'has the tag "bigint" with the invalid value "" at a[0].'],
      [tagged('"bigint","value":"1","fields":{}'), 'has the tag "bigint" with the unknown key "fields" at a[0].'],
      [tagged('"undefined","value":1'), 'has the tag "undefined" with the invalid value <1> at a[0].'],
      [tagged('"Uint8Array","value":"A!A=="'), 'has the tag "Uint8Array" with the invalid value "A!A==" at a[0].'],
      [tagged('"Int8Array","value":[200]'), 'has the tag "Int8Array" with the invalid value <[200]> at a[0].'],
      [tagged('"BigInt64Array","value":[1]'), 'has the tag "BigInt64Array" with the invalid value <[1]> at a[0].'],
      [tagged('"RegExp","value":"/(/"'), 'has the tag "RegExp" with the invalid value "/(/" at a[0].'],
      [tagged('"Set","value":[1,1]'), 'has the tag "Set" with the invalid value <[1, 1]> at a[0].'],
      [tagged('"Map","value":[[1]]'), 'has the tag "Map" with the invalid value <[[1]]> at a[0].'],
      [tagged('"Map","value":{"a":1}'), 'has the tag "Map" with the invalid value <{ a: 1 }> at a[0].'],
      [tagged('"Map","value":[],"fields":{"size":1}'), 'has the tag "Map" with the invalid field "size" at a[0].'],
      [tagged('"Error","fields":[]'), 'has the tag "Error" with the invalid fields <[]> at a[0].'],
      [tagged('"SparseArray","value":-1'), 'has the tag "SparseArray" with the invalid value <-1> at a[0].'],
    ] as const) {
      it(problem, () => {
        save(content);
        for (const use of [() => assertThat(1, not(snapshot())), () => record(1)]) {
          refuses(use, `The snapshot "a.json" ${problem}${REMEDY}`);
        }
        expect(readFileSync('a.json').equals(Buffer.from(content))).to.equal(true);
      });
    }

    it('is broken at a depth that cannot be searched', () => {
      save('['.repeat(100_000));
      expect(() => record(1)).to.throw(TypeError, /^The snapshot "a.json" is not valid JSON: \w/);
    });

    it('has an unknown tag', () => {
      for (const name of ['"Duration"', '"constructor"', '2']) {
        save(tagged(`${name},"value":"PT1H"`));
        refuses(
          () => record(1),
          `The snapshot "a.json" has the unknown tag ${name === '2' ? '<2>' : name} at a[0]. This version of charmest reads format 1. If a later version wrote the file, upgrade charmest.`,
        );
      }
    });

    it('is over the limit, a folder or a pipe', () => {
      save('', 'a.png');
      truncateSync('a.png', 100_000_001);
      refuses(
        () => record('', 'a.png'),
        'The snapshot "a.png" has 100000001 bytes, which is over the limit of 100 MB.',
      );
      mkdirSync('a.json');
      refuses(() => record(1), 'The snapshot "a.json" is not a file.');
      execFileSync('mkfifo', ['b.json']);
      refuses(() => assertThat(1, snapshot('b.json')), 'The snapshot "b.json" is not a file.');
      const name = `${'a'.repeat(300)}.json`;
      refuses(() => assertThat(1, snapshot(name)), `The snapshot "${name}" could not be read (ENAMETOOLONG).`);
    });
  });
});
