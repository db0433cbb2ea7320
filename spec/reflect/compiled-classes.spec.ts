// Classes in the forms that compilers and minifiers give to private fields. spec/consumers/ runs the real compilers.
import { equalTo } from 'charmest';
import { judges } from '../support/expectations.js';

const HELPERS = `
  const x = new WeakMap(), y = new WeakMap(), count = [0];
  const add = (self, map, value) => map.set(self, value);
  const get = (self, map) => map.get(self);`;

const classOf = (source: string) => new Function(`${HELPERS} return ${source};`)();

const SETTERS = {
  'a helper': 'add(this, x, a); add(this, y, b);',
  'an inlined function':
    '!function (s, m, v) { m.set(s, v); }(this, x, a); !function (s, m, v) { m.set(s, v); }(this, y, b);',
  'an inlined function in brackets':
    '(function (s, m, v) { m.set(s, v); })(this, x, a); (function (s, m, v) { m.set(s, v); })(this, y, b);',
  'an inlined arrow': '((s, m, v) => { m.set(s, v); })(this, x, a); ((s, m, v) => { m.set(s, v); })(this, y, b);',
  'an alias of this': 'var self = this; x.set(self, a); y.set(self, b);',
  'an alias of an alias': 'var one = this, self = one; x.set(self, a); y.set(self, b);',
  'an instrumented alias': 'var self = (count[0]++, this); x.set(self, a); y.set(self, b);',
};

const GETTERS = {
  'a helper': (map) => `return get(this, ${map});`,
  'an inlined function': (map) => `return function (s, m) { return m.get(s); }(this, ${map});`,
  'an inlined arrow': (map) => `return ((s, m) => { return m.get(s); })(this, ${map});`,
  'an alias of this': (map) => `var self = this; return get(self, ${map});`,
};

describe('a compiled private field', () => {
  for (const [setter, setUp] of Object.entries(SETTERS)) {
    for (const [getter, read] of Object.entries(GETTERS)) {
      it(`is found if ${setter} sets it and ${getter} reads it`, () => {
        const withJson = (fields) =>
          classOf(`class { constructor(a, b) { ${setUp} } toJSON() { ${fields} } secret() { ${read('y')} } }`);
        const Partial = withJson(read('x').replace(/return (.*);$/, 'return { a: $1 };'));
        judges(equalTo(new Partial(1, 1)), [], [new Partial(1, 2), new Partial(2, 1)]);
        const [a, b] = ['x', 'y'].map((map) => /return (.*);$/.exec(read(map))[1]);
        const Whole = withJson(`${/^var.*?;/.exec(read('x')) ?? ''} return { a: ${a}, b: ${b} };`);
        judges(equalTo(new Whole(1, 1)), [new Whole(1, 1)], [new Whole(1, 2), new Whole(2, 1)]);
      });
    }

    // A named helper could be anything, unless the class also reads the field.
    if (setter === 'a helper') continue;
    it(`is found if ${setter} sets it and nothing in the class reads it`, () => {
      const Hidden = classOf(`class { constructor(a, b) { ${setUp} this.name = 'a'; } }`);
      judges(equalTo(new Hidden(1, 1)), [], [new Hidden(2, 1)]);
    });
  }
});

describe('a helper that is given this and a constant is not a compiled private field', () => {
  for (const [made, ran] of [
    ['log(this, TAG);', 'log(this, TAG);'],
    ['log(this, TAG);', 'warn(this, TAG);'],
    ['log(this, TAG); warn(this, TAG);', 'return warn(this, TAG);'],
    ['logPrivately(this, TAG);', ''],
    ['log(this, TAG, "made");', 'warn(this, TAG, "ran");'],
    ['log(this, TAG, x);', 'warn(this, TAG, this.x);'],
  ]) {
    it(`${made} ${ran}`, () => {
      const source = `return class { constructor(x) { this.x = x; ${made} } run() { ${ran} } }`;
      const Point = new Function('log', 'warn', 'logPrivately', 'TAG', source)(String, String, String, 'point');
      judges(equalTo(new Point(1)), [new Point(1)], [new Point(2)]);
    });
  }
});
