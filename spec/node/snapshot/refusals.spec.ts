import { expect } from 'chai';
import fc from 'fast-check';
import { refuses, thrownBy } from '../../support/expectations.js';
import { range, SEEDED } from '../../support/samples.js';
import { newName, record, useScratchFolder } from '../../support/snapshots.js';

const run = () => {};

/** The paths that a refusal offers, after checking that they serve. `data` is then in the file. */
function offerFor(value) {
  const { message } = thrownBy(() => record(value, newName()));
  const paths: string[] = eval(`[${/\.ignoring\(('.*')\)/.exec(message)[1]}]`);
  return { paths, message, data: record(value, newName(), (matcher) => matcher.ignoring(...paths)) };
}

const pathsFor = (value) => offerFor(value).paths;

describe('a snapshot of a value with several parts that cannot be stored', () => {
  useScratchFolder();

  it('names each reason once, and gives all the paths', () => {
    const command = {
      stack: { add: run, use: run, inner: { remove: run } },
      input: { id: 1, body: Promise.resolve() },
    };
    refuses(
      () => record({ ...command, serialize: run }),
      `
      matchesSnapshot() cannot store 5 parts:
        stack.add, because it is a function, and 3 more like it
        input.body, because it is a promise
      Leave them out with .ignoring('stack', 'input.body', 'serialize').`,
    );
  });

  it('gives one path for many places', () => {
    const row = (id) => ({ id, save: run });
    expect(pathsFor({ rows: range(50, row) })).to.deep.equal(['rows[*].save']);
    expect(pathsFor({ a: row(1), b: { c: row(2) } })).to.deep.equal(['**.save']);
    expect(pathsFor(new Map(range(3, (id) => [id, row(id)])))).to.deep.equal(['get(*).save']);
    expect(pathsFor({ id: 1, hooks: new Set([() => 1, () => 2]) })).to.deep.equal(['hooks.member(*)']);
  });

  it('gives no path that would leave out data', () => {
    expect(pathsFor([{ on: run, a: 1 }, { on: 'Monday' }, { on: run, a: 1 }])).to.deep.equal(['[0].on', '[2].on']);
    expect(pathsFor({ stack: { add: run, use: run, all: [] } })).to.deep.equal(['stack.add', 'stack.use']);
  });

  it('covers an object that is shared, a cycle beside a function, and the key of a Map', () => {
    const shared = { run, id: 1 };
    expect(pathsFor({ one: shared, other: shared, run: 'data' })).to.deep.equal(['one.run', 'other.run']);
    const parent: any = { run, id: 1 };
    parent.children = range(3, (id) => ({ id, parent }));
    expect(pathsFor(parent)).to.deep.equal(['run', 'children[*].parent']);
    expect(offerFor(new Map([[shared, 1]])).message).to.equal(
      `matchesSnapshot() cannot store a part of the key of get({ run: [Function run], id: 1 }), because it is a function. Leave it out with .ignoring('get({ run: [Function run], id: 1 })').`,
    );
  });

  it('says so if its paths may leave out data, or are not enough @slow', () => {
    const nodes = range(30, (id) => ({ id }));
    nodes.forEach((node, index) => Object.assign(node, { prev: nodes[index - 1], next: nodes[index + 1] }));
    expect(offerFor(nodes).message).to.match(/\.ignoring\('\*\*\.prev'\), which may leave out data too\.$/);
    const api = Object.fromEntries([['version', 1], ...range(101, (index) => [`f${index}`, run])]);
    expect(() => record(api)).to.throw(/\nLeave some of them out with \.ignoring\('f0', .* 'f99'\)\.$/);
  });

  it('gives paths that serve and keep all the data, for any tree @slow', () => {
    const key = fc.constantFrom('a', 'b', "it's", 'c.d', '*');
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('data', 'data', run),
        fc.array(tie('tree'), { maxLength: 3 }),
        fc.dictionary(key, tie('tree'), { maxKeys: 3 }),
      ),
    }));
    const count = (text: string) => text.split('"data"').length;
    fc.assert(
      fc.property(tree, (part) => {
        const value = { part, run };
        expect(count(offerFor(value).data)).to.equal(count(JSON.stringify(value)));
      }),
      SEEDED,
    );
  });
});
