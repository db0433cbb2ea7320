// A failure between values that the user thinks are equal says how to mend the assertion.
import { expect } from 'chai';
import { equalTo, equivalentTo } from 'charmest';
import { failureOf, fails, passes } from '../support/expectations.js';

/** Gives the paths in the hint, and checks that ignoring them is enough. */
function pathsThatMend(actual, expected) {
  const { message } = failureOf(actual, equalTo(expected));
  const paths = JSON.parse(`[${/\.ignoring\((.*)\)\.$/s.exec(message)?.[1] ?? expect.fail(message)}]`);
  passes(actual, equivalentTo(expected).ignoring(...paths));
  return paths;
}

const classFrom = (members: string) => new Function(`let count = 0; return class Page { ${members} }`)();

describe('a hint gives the path of', () => {
  for (const [path, members] of Object.entries({
    cache: 'cache = new Map(); use() { this.cache.set(1, 2); }',
    '#wordCache': '#wordCache = []; use() { this.#wordCache.push(1); }',
    _memo: '_memo = null; use() { this._memo = 1; }',
    '#slug': '#slug; use() { return (this.#slug ??= "a"); }',
    hash: 'title = 1; use() { if (this.hash === undefined) { this.hash = 5; } return this.hash; }',
    seen: 'seen = new Map(); use() { if (!this.seen.has(1)) this.seen.set(1, 2); return this.seen.get(1); }',
    '#serial': '#serial = count++; use() {}',
    '#known': '#known = new WeakSet(); use() {}',
  })) {
    it(`\`${members}\``, () => {
      const Page = classFrom(members);
      const used = () => {
        const page = new Page();
        page.use();
        return page;
      };
      expect(pathsThatMend({ pages: [used(), used()] }, { pages: [new Page(), new Page()] })).to.deep.equal([
        `pages[*].${path}`,
      ]);
    });
  }

  it('functions that were made from the same code, or of the record that has only those', () => {
    const make = () => ({ id: 1, onSave() {}, stack: { add() {}, remove() {}, clone() {}, use() {} } });
    expect(pathsThatMend(make(), make())).to.deep.equal(['onSave', 'stack']);
  });

  it('a cache, in the words of a matcher that already takes paths', () =>
    fails(
      { cache: [1] },
      equivalentTo({ cache: [2] }),
      `
      Expected: equivalent to <{ cache: [2] }>
           but: cache[0]: expected <2>, was <1>
                hint: if this is only internal state, add .ignoring("cache").`,
    ));
});

describe('there is no such hint', () => {
  it('if data differs too, for a note or a flag, or for other functions', () => {
    for (const [actual, expected] of [
      [
        { id: 1, cache: [1] },
        { id: 2, cache: [] },
      ],
      [{ memo: 'rent' }, { memo: 'food' }],
      [{ cached: true }, { cached: false }],
      [{ run: () => 1 }, { run: () => 2 }],
    ]) {
      expect(failureOf(actual, equalTo(expected)).message).not.to.include('hint');
    }
  });
});

describe('a hint names compareBy for', () => {
  it('a private function of each instance', () => {
    const Page = classFrom('#onLoad = () => {};');
    fails(
      new Page(),
      equalTo(new Page()),
      `
      Expected: <Page { #onLoad: [Function #onLoad] }>
           but: #onLoad: expected <[Function #onLoad]>, was <[Function #onLoad]>, a different function that prints alike
                hint: if these fields are only the internal state of a Page, say how to compare it with compareBy().`,
    );
  });

  it('an equals that rejects equal data', () => {
    for (const members of ['tags = [1];', '#id = 1;', '#id = 1; toJSON() { return { id: this.#id }; }']) {
      const Page = classFrom(`${members} equals(other) { return this === other; }`);
      expect(failureOf(new Page(), equalTo(new Page())).message).to.match(
        /which equals\(\) rejected\n +hint: .*compareBy\(\)/s,
      );
    }
  });
});

describe('differences in functions', () => {
  it('come after those in data, however many they are', () => {
    const command = (key) => ({
      stack: Object.fromEntries([...'abcdefghijkl'].map((name) => [name, () => name])),
      input: { key },
    });
    const lines = failureOf(command('mine'), equalTo(command('yours')))
      .message.split('but: ')[1]
      .split('\n');
    expect(lines.slice(0, 2).map((line) => line.trim())).to.deep.equal([
      'differed in 13 places:',
      'input.key: expected "yours", was "mine"',
    ]);
  });
});
