import { expect } from 'chai';
import { equivalentTo, hasPropertyAtPath, not } from 'charmest';
import { butOf, fails, judges, passes, refuses } from '../../support/expectations.js';
import { newName, printed, record, save, snapshot, stored, useScratchFolder } from '../../support/snapshots.js';

describe('an ignored header', () => {
  useScratchFolder();

  const CARRIERS = {
    Headers: (secret, rest = 'a') => ({ sent: new Headers({ Authorization: secret, accept: rest }) }),
    'a record under headers': (secret, rest = 'a') => ({ headers: { authorization: secret, accept: rest } }),
    'a record with capitals': (secret, rest = 'a') => [{ headers: { AUTHORIZATION: secret, accept: rest } }],
    'a Map under headers': (secret, rest = 'a') => ({
      headers: new Map(Object.entries({ authorization: secret, accept: rest })),
    }),
  };

  for (const [name, make] of Object.entries(CARRIERS)) {
    it(`is found in any letter case, in ${name}`, () => {
      const refine = (matcher) => matcher.ignoring('**.Authorization');
      const leaked = newName();
      record(make('hunter2'), leaked);
      expect(record(make('hunter2'), 'a.json', refine)).not.to.include('hunter2');
      expect(printed[1]).to.equal('charmest: recorded "a.json".\n');
      for (const matcher of [snapshot(), snapshot(leaked), equivalentTo(make('hunter2'))].map(refine)) {
        judges(matcher, [make('other')], [make('hunter2', 'b')]);
        expect(butOf(make('other', 'b'), matcher)).not.to.include('matches nothing');
      }
    });
  }

  it('is found in lists in any order', () => {
    const requests = (secret) => ['a', 'b'].map((rest) => CARRIERS['a record under headers'](secret, rest));
    passes(requests('x').reverse(), equivalentTo(requests('y')).ignoring('*.headers.Authorization').inAnyOrder());
  });

  it('leaves the case of every other key significant', () => {
    const value = (text) => ({ id: text, headers: { nested: { id: text } } });
    for (const path of ['**.ID', 'Headers.nested']) {
      judges(equivalentTo(value('a')).ignoring(path, 'id'), [], [value('b')]);
    }
    passes({ headers: { etag: 1 } }, not(hasPropertyAtPath('headers.ETag', 1)));
  });
});

describe('replacing in a text snapshot', () => {
  useScratchFolder();

  const scrubbed = (text, ...pairs) =>
    record(text, newName('txt'), (matcher) => pairs.reduce((all, pair) => all.replacing(...pair), matcher));

  it('replaces every match, whatever the flags, and leaves the pattern as it was', () => {
    const sticky = Object.assign(/\d+ MS/giy, { lastIndex: 3 });
    for (const pattern of [/\d+ ms/, sticky]) expect(scrubbed('a 1 ms, b 22 ms', [pattern, 'T'])).to.equal('a T, b T');
    expect(sticky.lastIndex).to.equal(3);
  });

  it('takes strings as plain text, and several replacements in turn', () => {
    expect(scrubbed('a.b aXb a.b', ['a.b', "$& $1 $' $$"], [/(X)/, '$1'])).to.equal("$& $1 $' $$ a$1b $& $1 $' $$");
    expect(scrubbed('abc', ['a', 'b'], ['b', ''])).to.equal('c');
  });

  it('compares and shows only the scrubbed text, and gives a new matcher', () => {
    save('took TIME', 'a.txt');
    const plain = snapshot('a.txt');
    const matcher = plain.replacing(/\d+ ms/, 'TIME');
    judges(matcher, ['took 5 ms', 'took 70 ms'], ['took 5 s']);
    judges(plain, [], ['took 5 ms']);
    fails(
      'took 5 ms',
      not(matcher),
      `
      Expected: not a value matching the snapshot "a.txt", replacing </\\d+ ms/> with "TIME"
           but: was "took TIME"`,
    );
  });

  it('refuses what it cannot scrub, and wrong arguments', () => {
    const text: any = snapshot('a.txt');
    refuses(
      () => record(Buffer.from('5 ms'), 'a.txt', (matcher) => matcher.replacing('5', '')),
      'replacing() needs a text, but the value is bytes. Decode them first, as with toString().',
    );
    expect(stored('a.txt')).to.equal(undefined);
    refuses(
      () => snapshot().replacing('a', 'b'),
      'replacing() needs a snapshot of a text. "a.json" holds data, since its name ends in .json. Leave out what changes with ignoring().',
    );
    refuses(
      () => text.replacing('', 'b'),
      'replacing() needs a RegExp, or a string that is not empty, to look for, but got "".',
    );
    refuses(() => text.replacing(/a/), 'replacing() needs a string to put in its place, but got undefined.');
    refuses(
      () => text.replacing(/a/, 'b', /c/, 'd'),
      'replacing() was given too many arguments. Call it once for each pattern.',
    );
  });
});

describe('what recording prints', () => {
  useScratchFolder();

  it('is one line for each file that is written', () => {
    save('1', 'old.json');
    save('1', 'same.json');
    for (const name of ['golden/new.json', 'golden/new.json', 'old.json']) record(2, name);
    record(1, 'same.json');
    expect(printed).to.deep.equal(['charmest: recorded "golden/new.json".\n', 'charmest: updated "old.json".\n']);
  });

  it('names the paths and the patterns that matched nothing', () => {
    const value = { pin: 1, gone: undefined, rows: [], keys: new Map([[{ token: 1 }, 1]]) };
    const found = ['pin', 'gone', 'rows.*', '**.token'];
    record(value, 'a.json', (matcher) => matcher.ignoring('pim', ...found, 'rows[*].\u001b'));
    record(1, 'b.json', (matcher) => matcher.ignoring('id'));
    record('5 ms', 'a.txt', (matcher) => matcher.replacing(/\d s/, '').replacing('5', ''));
    expect(printed).to.deep.equal([
      'charmest: recorded "a.json", but nothing matched the ignored path "pim" or the ignored path "rows[*].\\u001b".\n',
      'charmest: recorded "b.json", but nothing matched the ignored path "id".\n',
      'charmest: recorded "a.txt", but nothing matched the pattern </\\d s/>.\n',
    ]);
  });
});
