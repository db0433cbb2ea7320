import { expect } from 'chai';
import * as h from 'charmest';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { expectText } from '../support/expectations.js';
import { Amount, counting, during, Entity, Frozen, Registry, Row, throwing } from '../support/samples.js';

const prints = (value, text: string) => expectText(new h.StringDescription().appendValue(value).toString(), text);

const printed = (value: unknown) => new h.StringDescription().appendValue(value).toString();

describe('an object prints as it presents itself', () => {
  const presenting = (methods) => new (Object.assign(class Thing extends Entity {}.prototype, methods).constructor)(1);

  it('by its text, its record or its items', () =>
    prints(
      [new Amount('1.5'), new Row(1, 'a'), new Frozen(1, 2), new Registry([['a', 1]])],
      '<[Amount 1.5, Row { id: 1, name: "a" }, Frozen [1, 2], Registry { "a" => 1 }]>',
    ));

  it('by whichever of toJSON and toString says more', () => {
    prints(
      [
        presenting({ toString: () => 'Thing #1' }),
        presenting({ toJSON: () => 5 }),
        presenting({ toJSON: () => [5] }),
        presenting({ toJSON: () => ({ $number: '5' }), toString: () => '5' }),
        presenting({ toJSON: () => ({ a: 1 }), toString: () => '[object Thing]' }),
        presenting({ toJSON: () => ({ a: 1, b: 2 }), toString: () => 'a label' }),
        presenting({ toString: () => '\u001b[2J' }),
      ],
      '<[Thing #1, Thing 5, Thing [5], Thing 5, Thing { a: 1 }, Thing { a: 1, b: 2 }, Thing \\u001b[2J]>',
    );
  });

  it('with an end, and by its fields if that throws', () => {
    prints(presenting({ [Symbol.iterator]: counting }), '<Thing [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …]>');
    for (const key of ['toString', Symbol.iterator]) {
      prints(presenting({ [key]: throwing(new Error()) }), '<Thing { id: 1, name: undefined }>');
    }
  });

  it('unless formatAs says otherwise', () =>
    during(
      h.formatAs(Amount, () => 'money'),
      () => prints(new Amount('1'), '<money>'),
    ));

  it('but an ordinary instance runs no code', () => {
    class User {
      name = 'jo';
      toJSON() {
        return 'ran';
      }
      get initial() {
        return expect.fail('ran');
      }
    }
    prints(new User(), '<User { name: "jo" }>');
  });
});

describe('a class with private members', () => {
  const compilers: Record<string, (source: string) => string> = {
    'as written': (source) => source,
    minified: (source) => transformSync(source, { minifyWhitespace: true }).code,
    'lowered by esbuild': (source) => transformSync(source, { target: 'es2020' }).code,
    'lowered by TypeScript': (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
  };
  for (const [name, compile] of Object.entries(compilers)) {
    const print = (members: string, use: string) =>
      printed(
        new Function(
          `${compile(`class Tree { size = 3; ${members} toString() { ${use}; return 'a tree'; } }`)}; return new Tree();`,
        )(),
      );

    it(`prints its public fields if they are only methods, ${name}`, () => {
      expect(print('#check() {}', 'this.#check()')).to.equal('<Tree { size: 3 }>');
      expect(print('async *#walk(a) {} #sum() {}', 'this.#walk(this.#sum())')).to.equal('<Tree { size: 3 }>');
    });

    it(`prints as it presents itself if one is a field, ${name}`, () => {
      expect(print('#check() {} #depth = 1;', 'this.#check(this.#depth)')).to.equal('<Tree a tree>');
      expect(print('#callback = () => {};', 'this.#callback()')).to.equal('<Tree a tree>');
    });
  }
});
