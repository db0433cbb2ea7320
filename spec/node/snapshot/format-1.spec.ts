// Users have files like those in format-1/, so every later version has to read them. Never edit them: add new ones.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { matchesSnapshot } from 'charmest/node';
import { judges } from '../../support/expectations.js';
import { asItIs, record, useScratchFolder } from '../../support/snapshots.js';

class Decimal {
  constructor(
    readonly digits: string,
    readonly unit?: string,
  ) {}
  equals(other: Decimal) {
    return this.digits === other.digits;
  }
  toJSON() {
    return this.digits;
  }
}

class Page extends Array {
  total = 9;
}

const noted = (value: object) => Object.assign(value, { note: 'a field' });

const FILES: Record<string, [value: unknown, refine?: (matcher) => unknown]> = {
  'plain.json': [
    JSON.parse('{"$ref":"#/a","__proto__":{},"list":[1,-1.5e-7,"é\\n\\ud800",true,null,[]],"10":1,"9":2}'),
  ],
  'scalars.json': [
    [undefined, NaN, Infinity, -Infinity, -0, -(2n ** 70n), new Date(0), new Date(NaN), new Date(8.64e15)].concat([
      /a\/b/gi,
      new URL('https://example.com/a?b=1#c'),
      new Decimal('1.50'),
    ] as never[]),
  ],
  'collections.json': [
    {
      map: new Map<unknown, unknown>([
        ['a', undefined],
        [{ id: 1 }, new Set()],
        [2, 1n],
      ]),
      set: new Set([10, 9, 'a', [1]]),
      sparse: [, 1, , undefined, ,],
    },
  ],
  'bytes.json': [
    [Buffer.from('hello'), Uint8Array.of(0, 255).buffer, new DataView(Uint8Array.of(1, 2, 3).buffer, 1)].concat([
      ...[Int8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array].map((Type) => Type.of(1)),
      Float32Array.of(0.1, NaN),
      Float64Array.of(-0),
      BigInt64Array.of(-1n),
      BigUint64Array.of(1n),
    ] as never[]),
  ],
  'errors.json': [
    Object.assign(new AggregateError([new TypeError('a')], 'all', { cause: new Error('b') }), { code: 'E_ALL' }),
  ],
  'fields.json': [
    [Page.from([1]), new Decimal('1.50', 'EUR'), Object.assign(/a/g, { lastIndex: 1 })].concat(
      [new Map(), new Set(), new Date(0), new URL('file:///a')].map(noted) as never[],
    ),
  ],
  'escaped.json': [{ $charmest: 'Date', value: { $charmest: new Date(0) } }],
  'ignored.json': [{ id: 7, list: ['first', 2] }, (matcher) => matcher.ignoring('id', 'list[0]')],
  'text.html': ['<p>\r\n  é😀\n</p>'],
  'marked.csv': ['\ufeffa,b\n'],
  'bytes.bin': [Uint8Array.of(0x89, 0, 0xff, 13, 10)],
};

class Tag {
  constructor(name: string) {
    NAMES.set(this, name);
  }
  get name() {
    return NAMES.get(this);
  }
  toString() {
    return `#${this.name}`;
  }
}
const NAMES = new WeakMap();
// This is how Web IDL marks a built-in class.
Object.defineProperty(Tag.prototype, Symbol.toStringTag, { value: 'Tag', configurable: true });

const hidden = (value) => ({ value, configurable: true, writable: true });

const WITH_NEWER_PARTS = {
  text: (name) => new Tag(name),
  error: (message) => Object.defineProperties(new Error(message), { error: hidden(1), suppressed: hidden(2) }),
};

const urlOf = (name: string) => new URL(`format-1/${name}`, import.meta.url);

describe('format 1', () => {
  useScratchFolder();

  for (const [name, [value, refine = asItIs]] of Object.entries(FILES)) {
    it(`is read from ${name}`, () => {
      const other = typeof value === 'string' ? value.slice(1) : value instanceof Uint8Array ? value.slice(1) : [value];
      judges(refine(matchesSnapshot(urlOf(name))), [value], [other]);
    });

    it(`is written as in ${name}`, () => {
      record(value, name, refine);
      expect(readFileSync(name, 'latin1')).to.equal(readFileSync(urlOf(name), 'latin1'));
    });
  }

  // 0.3.0 recorded these files. The values imitate built-ins, which differ between versions of Node.
  for (const [name, make] of Object.entries(WITH_NEWER_PARTS)) {
    it(`is read from a file that lacks the newer parts of ${name}`, () =>
      judges(matchesSnapshot(urlOf(`without-newer-parts/${name}.json`)), [make('a')], [make('b')]));
  }

  it('has each of its files tested, and each tag of the manual in one', () => {
    expect(readdirSync(urlOf(''))).to.have.members([...Object.keys(FILES), 'without-newer-parts']);
    const all = Object.keys(FILES).map((name) => readFileSync(urlOf(name), 'utf8'));
    const used = new Set(all.join().match(/(?<="\$charmest": ")\w+/g));
    const manual = readFileSync(new URL('../../../docs/snapshots.md', import.meta.url), 'utf8');
    const firstColumn = manual
      .split('| Tag ')[1]
      .split('\n\n')[0]
      .match(/^\|[^|]+/gm)
      .join();
    expect(firstColumn.match(/(?<=`)\w+(?=`)/g)).to.have.members([...used]);
  });
});
