import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo } from 'charmest';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { differsByContent, equal, unequal, withoutReader } from '../support/equality.js';
import { fails, judges, passes } from '../support/expectations.js';
import { Box, Safe } from '../support/samples.js';

const classFrom = (source: string) => new Function(`${source}; return Subject;`)();

const { equivalentTo } = h;

/** Checks that `make(1)` equals itself and not `make(2)`. */
const tellsApart = (make, matcherFor: any = equalTo) => judges(matcherFor(make(1)), [make(1)], [make(2)]);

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

  it(
    'is identity when nothing shows it',
    withoutReader(() => {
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
    }),
  );

  it('compares what a getter throws', () => {
    const Subject = classFrom(
      'class Subject { #n; constructor(n) { this.#n = n; } get n() { throw new Error(this.#n); } }',
    );
    differsByContent((n) => new Subject(n));
  });

  it(
    'is identity when getters make new objects without end',
    withoutReader(() => {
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
    }),
  );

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

describe('hidden state', () => {
  const TABLE = 'const state = new WeakMap();';

  it('in a WeakMap is compared by its getters', () => {
    const Subject = classFrom(
      `${TABLE} class Subject { kind = 1; constructor(n) { state.set(this, n); } get n() { return state.get(this); } }`,
    );
    differsByContent(
      (n) => new Subject(n),
      `
      Expected: <Subject { kind: 1, n: 2 }>
           but: n: expected <2>, was <1>`,
    );
  });

  it('in a WeakMap that nothing shows is identity, but a cache is no state', () => {
    const open = 'open() { return state.get(this); }';
    const Subject = classFrom(`${TABLE} class Subject { kind = 1; constructor() { state.set(this, 1); } ${open} }`);
    const Cached = classFrom(
      `${TABLE} class Subject { constructor() { this.kind = 1; } fill() { state.set(this, 1); } ${open} }`,
    );
    const Bare = classFrom(`${TABLE} class Subject { ${open} }`);
    const Old = classFrom(`${TABLE} function Subject() { this.kind = 1; state.set(this, 1); state.get(this); }`);
    for (const Type of [Subject, Bare, Old]) unequal(new Type(), new Type());
    equal(new Cached(), new Cached());
  });

  it('that is not enumerable is compared by its getters, or else as it is', () => {
    const conceal = (object, n) => Object.defineProperty(object, '_n', { value: n });
    class Shown {
      kind = 1;
      get n() {
        return (this as any)._n;
      }
    }
    class Bare {}
    differsByContent((n) => conceal(new Shown(), n));
    differsByContent((n) => conceal(new Bare(), n));
    equal(
      conceal(new Bare(), () => 1),
      new Bare(),
    );
  });

  it(
    'is shown by a toJSON that reads it, and by no other',
    withoutReader(() => {
      const subject = (members: string) =>
        classFrom(`class Subject { #n; constructor(n) { this.#n = n; } ${members} }`);
      const Direct = subject('toJSON() { return { n: this.#n }; }');
      differsByContent(
        (n) => new Direct(n),
        `
      Expected: <Subject { n: 2 }>
           but: n: expected <2>, was <1>`,
      );
      for (const body of ['this.toString()', '`${this}`', 'String(this)']) {
        const Indirect = subject(`toString() { return "n" + this.#n; } toJSON() { return ${body}; }`);
        differsByContent((n) => new Indirect(n));
      }
      const Secret = subject('toJSON() { return "[see this.#n]"; }');
      unequal(
        new Secret(1),
        new Secret(1),
        `
      Expected: <Subject [see this.#n]>
           but: was <Subject [see this.#n]>, a different instance
                hint: the state of a Subject cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
      );
    }),
  );

  it('is compared by toJSON where a getter shows only a part', () => {
    const Subject = classFrom(
      'class Subject { #all; constructor(n) { this.#all = [n]; } get size() { return 1; } toJSON() { return { size: this.#all }; } }',
    );
    differsByContent(
      (n) => new Subject(n),
      `
      Expected: <Subject { size: 1, toJSON: { size: [2] } }>
           but: toJSON.size[0]: expected <2>, was <1>`,
    );
  });

  it(
    'that nothing shows leaves the public fields listed',
    withoutReader(() => {
      const Subject = classFrom('class Subject { #cache; constructor(title) { this.title = title; } }');
      unequal(
        new Subject('a'),
        new Subject('b'),
        `
      Expected: <Subject { title: "b", … }>
           but: differed in 2 places:
                title: expected "b", was "a"
                was <Subject { title: "a", … }>, a different instance
                hint: the state of a Subject cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
      );
    }),
  );

  it('is out of reach through a proxy', () => unequal(new Proxy(new Box(1), {}), new Proxy(new Box(2), {})));

  it('is not sought in getters that never end, where there are fields', () => {
    class Vector {
      constructor(readonly x) {
        Object.defineProperty(this, 'cache', { value: 0 });
      }
      get negated() {
        return new Vector(-this.x);
      }
    }
    differsByContent((n) => new Vector(n));
  });

  it('in properties that are not enumerable is compared, even if every getter is ignored', () => {
    class Token {
      constructor(code) {
        Object.defineProperty(this, 'code', { value: code });
      }
      get check() {
        return () => {};
      }
    }
    tellsApart((code) => new Token(code));
  });

  it('is read through the getters of both instances if only one has a hidden property', () => {
    class Lazy {
      name = 'a';
      get cached() {
        return (this as any).hidden;
      }
    }
    const filled = Object.defineProperty(new Lazy(), 'hidden', { value: 1 });
    judges(equalTo(new Lazy()), [new Lazy()], [filled]);
  });

  it('is not read by an ignored toJSON', () => {
    class Stamp {
      #time;
      constructor(time) {
        this.#time = time;
      }
      get zone() {
        return this.#time && 'UTC';
      }
      toJSON() {
        return this.#time;
      }
    }
    tellsApart((time) => new Stamp(time));
    passes(new Stamp(1), equivalentTo(new Stamp(2)).ignoring('toJSON'));
  });

  it('is compared without a toJSON that throws', () => {
    class Draft {
      #text;
      constructor(text) {
        this.#text = text;
      }
      get text() {
        return this.#text;
      }
      toJSON() {
        throw new Error(`unsaved ${Math.random()}`);
      }
    }
    tellsApart((text) => new Draft(text));
  });

  it('is compared through a toJSON list that differs from the items', () => {
    class Scores {
      #all;
      constructor(all) {
        this.#all = all;
      }
      *[Symbol.iterator]() {
        yield this.#all[0];
      }
      toJSON() {
        return this.#all;
      }
    }
    tellsApart((last) => new Scores([0, last]));
  });

  it('is compared by the source of a function that a getter gives', () => {
    class Formatter {
      #format;
      constructor(format) {
        this.#format = format;
      }
      get format() {
        return this.#format;
      }
      toJSON() {
        return { locale: 'en' };
      }
    }
    judges(equalTo(new Formatter((n) => n + 1)), [new Formatter((n) => n + 1)], [new Formatter((n) => n + 2)]);
  });

  it(
    'cannot be read through getters that make new instances inside a list, a Set or a Map',
    withoutReader(() => {
      for (const wrap of [(each) => [each], (each) => new Set([each]), (each) => new Map([[1, each]])]) {
        class Tree {
          #size = 1;
          get children() {
            return this.#size && wrap(new Tree());
          }
        }
        expect(h.mismatchOf(equalTo(new Tree()), new Tree())).to.include(
          'the getters of a Tree make new objects without end',
        );
      }
    }),
  );

  it(
    'is not exposed by an overridden getter, unless that calls super',
    withoutReader(() => {
      class Base {
        #id;
        constructor(id) {
          this.#id = id;
        }
        get id() {
          return this.#id;
        }
      }
      class Masked extends Base {
        override get id() {
          return 0;
        }
      }
      judges(equalTo(new Masked(1)), [], [new Masked(1), new Masked(2)]);
    }),
  );
});

describe('a failure', () => {
  it('marks the state that it cannot show, beside the fields that it can', () => {
    class Report {
      #total = 1;
      title = 'a';
      total() {
        return this.#total;
      }
    }
    fails(
      new Report(),
      h.nullValue(),
      `
      Expected: null
           but: was <Report { title: "a", … }>`,
    );
  });
});
