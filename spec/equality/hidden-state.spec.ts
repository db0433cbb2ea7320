import { expect } from 'chai';
import { assertThat, compareBy, equalTo } from 'charmest';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { refuses } from '../support/expectations.js';
import { Box, during, Safe } from '../support/samples.js';

const classFrom = (source: string) => new Function(`${source}; return Subject;`)();

describe('equality of private state', () => {
  it('reads public getters', () =>
    differsByContent(
      (n) => new Box({ n }),
      `
      Expected: <Box { content: { n: 2 } }>
           but: content.n: expected <2>, was <1>`,
    ));

  it('reads the items of an iterable', () => {
    class Bag {
      #items;
      constructor(...items) {
        this.#items = items;
      }
      *[Symbol.iterator]() {
        yield* this.#items;
      }
    }
    differsByContent(
      (n) => new Bag(0, n),
      `
      Expected: <Bag [0, 2]>
           but: [1]: expected <2>, was <1>`,
    );
  });

  it('is identity when nothing shows it', () => {
    unequal(
      new Safe(1),
      new Safe(1),
      `
      Expected: <Safe {…}>
           but: was <Safe {…}>, a different instance
                hint: the state of a Safe cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
    class Locked extends Box {
      #key = 1;
    }
    unequal(new Locked(1), new Locked(1));
  });

  it('compares what a getter throws', () => {
    const Subject = classFrom(
      'class Subject { #n; constructor(n) { this.#n = n; } get n() { throw new Error(this.#n); } }',
    );
    differsByContent((n) => new Subject(n));
  });

  it('is identity when getters make new objects without end', () => {
    const Subject = classFrom('class Subject { #n = 1; get negated() { return new Subject(); } }');
    unequal(
      new Subject(),
      new Subject(),
      `
      Expected: <Subject {…}>
           but: was <Subject {…}>, a different instance
                hint: the getters of a Subject make new objects without end, so it equals only itself.
                  Say how to compare it with compareBy().`,
    );
  });

  it('is not suspected of a private method, a static field or a # in a text', () => {
    const Subject = classFrom(
      'class Subject { static #count = 0; color = "#fff"; /* #x; */ #help() {} run() { this.#help(); } }',
    );
    equal(new Subject(), new Subject());
  });

  it('is found after a compiler has lowered it', () => {
    const source = 'class Subject { #n; constructor(n) { this.#n = n; } }';
    const lowered = [
      transformSync(source, { target: 'es2020' }).code,
      ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
    ];
    for (const Subject of lowered.map(classFrom)) unequal(new Subject(1), new Subject(2));
  });

  it('is found in the forms of Babel and SWC, whose private methods hold no state', () => {
    const subjectWith = (setUp: string) =>
      classFrom(`const _n = '__private_0_n', _classPrivateFieldInitSpec = () => {}, _class_private_field_init = () => {};
        class Subject { constructor(n) { ${setUp}; } }`);
    const fields = [
      '_classPrivateFieldInitSpec(this, _n, n)',
      '_class_private_field_init(this, _n, { writable: true, value: n })',
      'Object.defineProperty(this, _n, {\n  writable: true,\n  value: n\n})',
    ];
    for (const Subject of fields.map(subjectWith)) unequal(new Subject(1), new Subject(2));
    const WithMethod = subjectWith('Object.defineProperty(this, _n, { value: String })');
    equal(new WithMethod(1), new WithMethod(1));
  });
});

describe('an equals method', () => {
  class Id {
    constructor(
      readonly id,
      readonly cache?,
    ) {}
    equals(other) {
      return this.id === other.id;
    }
  }

  it('decides between two instances, and only there', () => {
    equal(new Id(1, 'a'), new Id(1, 'b'));
    unequal(
      { key: new Id(1) },
      { key: new Id(2) },
      `
      Expected: <{ key: Id { id: 2, cache: undefined } }>
           but: key: expected <Id { id: 2, cache: undefined }>, was <Id { id: 1, cache: undefined }>, which equals() rejected`,
    );
    unequal(new Id(1), { id: 1, cache: undefined });
  });

  it('yields to compareBy', () =>
    during(
      compareBy(Id, ({ cache }) => ({ cache })),
      () => equal(new Id(1), new Id(2)),
    ));

  it('is refused if it is async', () => {
    const Subject = classFrom('class Subject { async equals() { return false; } }');
    refuses(
      () => assertThat(new Subject(), equalTo(new Subject())),
      'An equals() method returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
  });
});

describe('compareBy', () => {
  class Vault extends Safe {}
  const byContent = () => compareBy(Safe, (safe) => ({ content: safe.open() }));

  it('names the fields, at any depth and for subclasses, until it is undone', () => {
    during(byContent(), () =>
      differsByContent(
        (n) => [new Vault(n)],
        `
      Expected: <[Vault { content: 2 }]>
           but: [0].content: expected <2>, was <1>`,
      ),
    );
    expect(equalTo(new Safe(1)).matches(new Safe(1))).to.equal(false);
  });

  it('holds for a matcher that was made before it', () => {
    const matcher = equalTo(new Safe(1));
    expect(matcher.matches(new Safe(1))).to.equal(false);
    during(byContent(), () => expect(matcher.matches(new Safe(1))).to.equal(true));
  });

  it('refuses what would make everything equal', () => {
    const comparing = (pick) => () =>
      during(compareBy(Safe, pick), () => assertThat(new Safe(1), equalTo(new Safe(2))));
    refuses(
      comparing(() => undefined),
      'The function given to compareBy() for Safe must return an object of fields, as (value) => ({ id: value.id }) does, but returned undefined.',
    );
    refuses(
      comparing(() => [1]),
      'The function given to compareBy() for Safe must return an object of fields, as (value) => ({ items: [...] }) does, but returned <[1]>.',
    );
    refuses(
      comparing(async () => ({})),
      'The function given to compareBy() for Safe returned a promise. It must return its fields synchronously.',
    );
    refuses(
      () => compareBy(Object, () => ({})),
      'compareBy() needs a class more specific than Object or Array, but got <[Function Object]>. For plain data use hasProperties().',
    );
  });
});
