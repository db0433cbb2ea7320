import { expect } from 'chai';
import * as main from 'charmest';
import * as mocks from 'charmest/mock';
import { applied, lint, type Setup, typescriptSetup } from '../lint.js';

const HEAD = [
  `import { ${Object.keys(main)} } from 'charmest';`,
  `import { ${Object.keys(mocks)} } from 'charmest/mock';`,
  "import { assertFalse, assertTrue } from 'charmest/junit';",
  '',
].join('\n');

function reportsOf(code: string, setup?: Setup) {
  const source = HEAD + code;
  return lint(source, 'recommended', setup).map(({ ruleId, message, suggestions = [] }) => ({
    rule: ruleId.replace('charmest/', ''),
    message,
    remedies: suggestions.map(({ fix }) => applied(source, fix).replace(/^import .*\n/gm, '')),
  }));
}

/** Each case is the code, and then the code after each suggestion, which must itself be clean. */
function reports(rule: string, message: string, cases: string[][], setup?: () => Setup) {
  for (const [code, ...remedies] of cases) {
    it(`reports ${code}`, () => {
      expect(reportsOf(code, setup?.())).to.deep.equal([{ rule, message, remedies }]);
      for (const remedy of remedies) expect(reportsOf(remedy, setup?.()), remedy).to.deep.equal([]);
    });
  }
}

function allows(cases: string[], setup?: () => Setup) {
  for (const code of cases) it(`allows ${code}`, () => expect(reportsOf(code, setup?.())).to.deep.equal([]));
}

/** Cases that differ only in the matcher. */
const on = (actual: string, ...cases: string[][]) =>
  cases.map((each) => each.map((matcher) => `assertThat(${actual}, ${matcher});`));
const after = (start: string, cases: string[][]) => cases.map((each) => each.map((code) => `${start} ${code}`));

const weak = (message: string, cases: string[][], setup?: () => Setup) =>
  reports('no-weak-assertion', message, cases, setup);
const NO_ARGUMENTS =
  'This rules out only a call with no arguments, and passes after any other call. End the arguments with anyArgs().';
const ONLY_ITEM =
  'contains(x) means exactly this one item, so its negation matches almost every list. Negate hasItem().';
const RECORD =
  'A record is compared in full, so this negation passes if the real one has more fields. Use hasProperties(), or equalTo() for a whole record.';

describe('the rule no-weak-assertion', () => {
  weak(ONLY_ITEM, [
    ...on(
      'v',
      ["not(contains('a'))", "not(hasItem('a'))"],
      ["is(not(is(contains('a'))))", "is(not(is(hasItem('a'))))"],
    ),
    ...on('v', ["not(hasProperties({ roles: contains('a') }))", "not(hasProperties({ roles: hasItem('a') }))"]),
    ...on('v', ["hasNoneOf(contains('a'))", "hasNoneOf(hasItem('a'))"], ["not(contains(/* why */ 'a'))"]),
    ["verify(m, never()).grant(contains('a'));", "verify(m, never()).grant(hasItem('a'));"],
    ["const safe = not(contains('a'));", "const safe = not(hasItem('a'));"],
  ]);
  allows([
    ...on('v', ["contains('a')", "not(contains('a', 'b'))", 'not(contains(...list))', "not(not(contains('a')))"])[0],
    "assertThat(v, not(mine(contains('a'))));",
    "function f(not) { return not(contains('a')); }",
  ]);

  it('follows aliases, namespaces and require, and imports what a suggestion needs', () => {
    for (const [source, output] of [
      [
        "import { not as no, contains } from 'charmest';\nf(no(contains(1)));",
        "import { not as no, contains, hasItem } from 'charmest';\nf(no(hasItem(1)));",
      ],
      [
        "import * as h from 'charmest';\nf(h.not(h.contains(1)));",
        "import * as h from 'charmest';\nf(h.not(h.hasItem(1)));",
      ],
      [
        "const h = require('charmest');\nf(h.CoreMatchers.not(h.contains(1)));",
        "const h = require('charmest');\nf(h.CoreMatchers.not(h.hasItem(1)));",
      ],
    ]) {
      expect(lint(source, 'recommended').map(({ suggestions }) => applied(source, suggestions[0].fix))).to.deep.equal([
        output,
      ]);
    }
    expect(lint("import { not, contains } from 'hamjest'; f(not(contains(1)));", 'recommended')).to.deep.equal([]);
  });

  weak(
    'matchesPattern must match the whole text, so its negation matches a text that contains the pattern. Negate containsPattern().',
    on(
      'v',
      ['not(matchesPattern(/a/))', 'not(containsPattern(/a/))'],
      ["not(hasItem(matchesPattern('a')))", "not(hasItem(containsPattern('a')))"],
    ),
  );
  allows(
    on('v', [
      'matchesPattern(/a/)',
      'not(matchesPattern(/^a$/))',
      'not(matchesPattern(/.*a.*/))',
      'not(matchesPattern(UUID))',
    ])[0],
  );

  weak(
    'A path with * requires every item to match, so its negation passes as soon as one does not. Negate hasItem().',
    on(
      'v',
      ["not(hasPropertyAtPath('users[*].pay'))", "not(hasPropertyAtPath('users', hasItem(hasPropertyAtPath('pay'))))"],
      ["not(hasPropertyAtPath('[*].tags.*', 1))", "not(hasItem(hasPropertyAtPath('tags', hasValue(1))))"],
      ["not(hasPropertyAtPath('a[*]'))", "not(hasPropertyAtPath('a', hasItem(anything())))"],
    ),
  );
  allows(
    on('v', [
      "hasPropertyAtPath('a[*].b')",
      "not(hasPropertyAtPath('**.b'))",
      `not(hasPropertyAtPath('["*"]'))`,
      "not(hasPropertyAtPath('a[*'))",
    ])[0],
  );

  weak(RECORD, [
    ...on('v', [
      'not(hasItem({ id: 1 }))',
      'not(hasItem(hasProperties({ id: 1 })))',
      'not(hasItem(equalTo({ id: 1 })))',
    ]),
    ...after(
      'const v = [{ id: 1, n: 2 }];',
      on('v', ['hasNoneOf({ id: 1 })', 'hasNoneOf(hasProperties({ id: 1 }))', 'hasNoneOf(equalTo({ id: 1 }))']),
    ),
  ]);
  allows(['assertThat(v, hasItem({ id: 1 }));', 'const v = [{ id: 2 }]; assertThat(v, not(hasItem({ id: 1 })));']);

  weak(NO_ARGUMENTS, [
    ['verify(log, never()).error();', 'verify(log, never()).error(anyArgs());'],
    ['verify(db, times(0)).users.drop();', 'verify(db, times(0)).users.drop(anyArgs());'],
    ['verify(send, atMost(0))();', 'verify(send, atMost(0))(anyArgs());'],
    ['inOrder(log).verify(log, never()).error();', 'inOrder(log).verify(log, never()).error(anyArgs());'],
    [
      'await verify(log, afterWaiting(9).never()).error();',
      'await verify(log, afterWaiting(9).never()).error(anyArgs());',
    ],
    ...on('send', ['not(wasCalledWith())', 'not(wasCalledWith(anyArgs()))']),
  ]);
  allows([
    'verify(log).error(); verify(log, times(1)).error();',
    "verify(log, never()).error('a');",
    'class Door { open() {} } const door = mock(Door); verify(door, never()).open();',
    'const door = spy({ lock: { open: () => {} } }); verify(door, never()).lock.open();',
  ]);

  weak('With &&, only one of the matchers is used. Combine them with allOf().', [
    ...on('v', ['greaterThan(1) && lessThan(5) && mine', 'allOf(greaterThan(1), lessThan(5), mine)']),
    ...after('const odd = () => not(even);', on('v', ['odd() && is(1)', 'allOf(odd(), is(1))'])),
    ...after('class Odd extends BaseMatcher {}', on('v', ['new Odd() && is(1)', 'allOf(new Odd(), is(1))'])),
  ]);
  weak(
    'With ||, only one of the matchers is used. Combine them with anyOf().',
    on('v', ["throws().withMessage('a') || returns(1)", "anyOf(throws().withMessage('a'), returns(1))"]),
  );
  allows([
    ...on('v', ['given || anything()', '(isStrict && is(1)) || anything()', 'given ?? is(1)'])[0],
    'f(is(1).matches(v) && w);',
  ]);

  const plain = (what: string, remedy: string) =>
    `${what} here is only compared, so the negation passes. Wrap it in ${remedy}(), or in sameInstance() if that is meant.`;
  weak(plain('A RegExp', 'containsPattern'), [
    ...on('v', ['not(hasItem(/a/))', 'not(hasItem(containsPattern(/a/)))'], ['not(/a/)', 'not(containsPattern(/a/))']),
    ...on('v', ['not(hasProperties({ log: [/a/] }))', 'not(hasProperties({ log: [containsPattern(/a/)] }))']),
    ['verify(log, never()).error(/a/);', 'verify(log, never()).error(containsPattern(/a/));'],
  ]);
  weak(
    plain('A class', 'instanceOf'),
    on(
      'v',
      ['not(wasCalledWith(Error))', 'not(wasCalledWith(instanceOf(Error)))'],
      ["not(hasProperty('e', LowError))", "not(hasProperty('e', instanceOf(LowError)))"],
    ),
  );
  weak(
    plain('A function', 'satisfies'),
    on('v', ['hasNoneOf((n) => n > 1)', "hasNoneOf(satisfies('a match', (n) => n > 1))"]),
  );
  allows(
    on('v', [
      'hasItem(/a/)',
      'not(throws(/a/))',
      'not(throws(Error))',
      'not(hasItem(sameInstance(Error)))',
      'not(hasItem(Button))',
    ])[0],
  );

  weak(
    'hasProperty takes this as one key, so the negation passes for a nested property. For a path, use hasPropertyAtPath().',
    on(
      'v',
      ["not(hasProperty('user.pin'))", "not(hasPropertyAtPath('user.pin'))", "not(hasKey('user.pin'))"],
      ["not(hasProperty('a[0]', 1))", "not(hasPropertyAtPath('a[0]', 1))"],
    ),
  );
  weak(
    'A list never has this property, so the negation always passes. Use hasItem().',
    after('const v = [u];', on('v', ["not(hasProperty('pin'))", "not(hasItem(hasProperty('pin')))"])),
  );
  weak(
    'A response never has this property, so the negation always passes. Use hasBody().',
    on('await fetch(url)', ["not(hasProperty('pin'))", "not(hasBody(hasProperty('pin')))"]),
  );
  allows([
    ...on('v', ["not(hasProperty('pin'))", "hasProperty('a.b')", "not(hasProperty('index.html'))"])[0],
    ...on('[]', ["not(hasProperty('0'))", "not(hasProperty('length', 1))"])[0],
  ]);

  weak(
    'everyItem matches an empty list, and this list starts empty. Require that it has items.',
    after(
      'const v = []; on((n) => v.push(n));',
      on('v', ['everyItem(is(1))', 'allOf(not(empty()), everyItem(is(1)))']),
    ),
  );
  allows([
    'assertThat(v, everyItem(is(1)));',
    'const v = []; assertThat(v.length, is(2)); assertThat(v, everyItem(is(1)));',
  ]);

  weak(
    'An empty object in hasDeepProperties matches any object. To require no keys, use anEmptyMap().',
    on('v', ['hasDeepProperties({ a: [{ b: {} }] })', 'hasDeepProperties({ a: [{ b: anEmptyMap() }] })']),
  );
  weak(
    'An empty Map in hasDeepProperties matches any Map. To require no keys, use anEmptyMap().',
    on('v', ['hasDeepProperties({ a: new Map() })', 'hasDeepProperties({ a: anEmptyMap() })']),
  );
  allows(on('v', ['hasDeepProperties({ a: [], b: equalTo({}) })', 'hasProperties({ a: {} })'])[0]);

  weak(
    'This negation also matches a change of any other kind. To require no change, leave out .by().',
    on('f', ['not(changes(get).from(1).by(1))', 'not(changes(get))']),
  );
  allows(['assertThat(f, changes(get).by(1));']);

  weak(
    'hasHeader also matches all the cookies joined together, so this attribute may belong to another one. Use hasCookie().',
    [
      ...on('v', [
        "hasHeader('Set-Cookie', stringContainsInOrder('sid=', 'HttpOnly'))",
        "hasCookie('sid', hasProperties({ httpOnly: true }))",
      ]),
      ...on('v', [
        "hasHeader('set-cookie', containsPattern(/sid=.*Secure/))",
        "hasCookie('sid', hasProperties({ secure: true }))",
      ]),
      ...on('v', ["hasHeader('set-cookie', containsString('SameSite=Lax'))"]),
    ],
  );
  allows(
    on('v', [
      "hasHeader('set-cookie', 'sid=1; HttpOnly')",
      "hasHeader('set-cookie', startsWith('sid='))",
      "not(hasHeader('set-cookie', containsString('Secure')))",
    ])[0],
  );

  const entity = (equals: string) => `class User { constructor(id, name) {} equals(other) { return ${equals}; } }`;
  weak(
    'The equals method of User compares only ids, and so hides every other difference. Use equivalentTo().',
    after(entity('this.id === other.id'), on('v', ["equalTo(new User(1, 'a'))", "equivalentTo(new User(1, 'a'))"])),
  );
  weak(
    'Nothing shows the state of a WebAssembly.Table, so different ones are equal. Use sameInstance().',
    after('const t = new WebAssembly.Table(o);', on('v', ['is(t)', 'sameInstance(t)'])),
  );
  allows([
    `${entity('this.id === other.id && this.name === other.name')} assertThat(v, equalTo(new User(1, 'a')));`,
    'class Script {} assertThat(v, is(new Script()));',
  ]);

  const returnless = (name: string, ...cases: string[]) =>
    weak(
      `This function returns nothing, so ${name} does not get its result.`,
      cases.map((code) => [
        code.replace('RETURN ', ''),
        ...(code.includes('RETURN') ? [code.replace('RETURN', 'return')] : []),
      ]),
    );
  returnless(
    'satisfies',
    "f(satisfies('odd', (n) => { RETURN n % 2 === 1; }));",
    "function odd(n) { RETURN check(n); } f(satisfies('odd', odd));",
    "f(satisfies('odd', (n) => { if (n) return; }));",
  );
  returnless('a', "f(a('name', (s) => { assertThat(s, is('')); RETURN s.includes('a'); }));");
  returnless('assertAll', 'assertAll(() => { RETURN user.isAdmin; });');
  returnless('suchThat', 'f(throws().suchThat((error) => { RETURN error.code === 1 && !error.cause; }));');
  returnless('changes', 'f(not(changes(() => { RETURN cart.size; })));');
  returnless('argThat', 'verify(m, never()).f(argThat(function (n) { RETURN n > 1; }));');
  allows([
    "f(satisfies('odd', (n) => { if (n) { return true; } return false; }));",
    "f(satisfies('broken', () => { throw new Error(); }));",
    "f(a('name', (s) => { assertThat(s, is('')); }));",
    'assertAll(() => { expect(v).to.be.true; }, () => { assert.isNaN(v); }, () => { v.should.be.ok; });',
    'await eventually(() => { assertThat(v, is(1)); }, anything());',
  ]);

  describe('in TypeScript @slow', () => {
    let plainTypes: Setup;
    let typed: Setup;
    before(async () => ([plainTypes, typed] = [await typescriptSetup(false), await typescriptSetup(true)]));

    allows(
      [
        'interface Door { open(): void } const door = mock<Door>(); verify(door, never()).open();',
        'type Open = () => void; const door = mock<{ open: Open }>(); verify(door!, never()).open();',
      ],
      () => plainTypes,
    );
    weak(ONLY_ITEM, on('v', ['not(contains(1) as Matcher)', 'not(hasItem(1) as Matcher)']), () => plainTypes);

    const log = 'declare const log: { flush(): void; warn(a: unknown): void; info(a: string, b?: object): void };';
    allows(
      [
        `${log} verify(log, never()).flush(); verify(log, never()).info(startsWith('a'), anyArgs());`,
        'declare const v: { id: number }[]; assertThat(v, not(hasItem({ id: 1 })));',
        'declare const v: RegExp[]; assertThat(v, not(hasItem(/a/)));',
        "declare const v: { 'a.b'?: 1 }; assertThat(v, not(hasProperty('a.b')));",
        'declare class Id { id: 1; equals(o: Id): boolean } declare const o: Id; assertThat(o, is(o));',
      ],
      () => typed,
    );
    weak(
      NO_ARGUMENTS,
      after(log, [['verify(log, never()).warn();', 'verify(log, never()).warn(anyArgs());']]),
      () => typed,
    );
    weak(
      NO_ARGUMENTS.replace('no arguments', 'no further arguments'),
      after(log, [
        ["verify(log, never()).info('a');", "verify(log, never()).info('a', anyArgs());"],
        ...on('log.info', ["not(wasCalledWith('a'))", "not(wasCalledWith('a', anyArgs()))"]),
      ]),
      () => typed,
    );
    weak(
      'never() does not count an argument of a kind that containsString does not take. Negate wasCalledWith(), which fails on one.',
      after(log, [
        [
          "verify(log, never()).warn(containsString('a'));",
          "assertThat(log.warn, not(wasCalledWith(containsString('a'))));",
        ],
      ]),
      () => typed,
    );
    weak(
      'The equals method of User compares only ids, and so hides every other difference. Use equivalentTo().',
      after(
        'class User { id = 1; name = 2; equals(o: User) { return this.id === o.id; } } declare const u: User;',
        on('u', ['is(u)', 'equivalentTo(u)']),
      ),
      () => typed,
    );
  });
});

describe('the rule await-assertion', () => {
  const dropped = (name: string, ...cases: string[][]) =>
    reports('await-assertion', `Nothing waits for ${name}, so the test may end before it fails.`, cases);
  const inTest = (code: string) => [`it('a', () => { ${code} });`, `it('a', async () => { await ${code} });`];

  dropped(
    'eventually',
    inTest('eventually(f, is(1));'),
    inTest('eventually(f, is(1)).then(g).finally(h);'),
    ['async function f() { eventually(g, is(1)); }', 'async function f() { await eventually(g, is(1)); }'],
    ['function helper() { eventually(g, is(1)); }'],
    ["it('a', (done) => { eventually(g, is(1)); done(); });"],
    ['list.forEach((f) => eventually(f, is(1)));'],
    ['await [f, g].map((h) => eventually(h, is(1)));'],
    ['isSlow && eventually(f, is(1));'],
    ['const waiting = eventually(f, is(1));'],
  );
  dropped('consistently', inTest('consistently(f, is(1));'));
  dropped('assertRejects', inTest('assertRejects(Error, f);'));
  dropped('collected', inTest('collected(stream);'));
  dropped('assertSoftly', inTest('assertSoftly(async (softly) => {});'));
  dropped('verify with timeout', inTest('verify(m, timeout(9).times(2)).f(1);'));
  dropped('verify with afterWaiting', inTest('verify(m, afterWaiting(9)).f(1);'));
  allows([
    "it('a', () => eventually(f, is(1)));",
    'await Promise.all([eventually(f, is(1)), ...list.map((g) => eventually(g, is(1)))]);',
    'const waiting = eventually(f, is(1)); act(); await waiting;',
    'eventually(f, is(1)).then(() => done(), done); eventually(f, is(1)).catch(done);',
    'void eventually(f, is(1));',
    'assertSoftly((softly) => {}); verify(m).f(1);',
  ]);

  reports('await-assertion', 'This matcher is never used, so it checks nothing. Pass it to assertThat.', [
    ['equalTo(5);'],
    ["throws(Error).withMessage('a');"],
    ["it('a', () => is(1));"],
    ['assertThat(v), is(1);'],
    ['class Odd extends TypeSafeMatcher {} new Odd();'],
    ['const odd = () => not(even); odd();'],
  ]);
  allows([
    'is(1).matches(v); is(1).describeTo(d);',
    'const f = () => is(1);',
    'configure({}); compareBy(A, f); new Thing();',
    'assertThrows(TypeError, () => { closeTo(1); });',
  ]);
});

describe('the rule prefer-matcher', () => {
  const condition = (before: string, remedy: string, truth = 'is(true)') => [
    `assertThat(${before}, ${truth});`,
    `assertThat(${remedy});`,
  ];

  reports('prefer-matcher', 'A failure of this shows only true or false. A matcher would show the value.', [
    condition('total > 5', 'total, greaterThan(5)'),
    condition('5 <= total', 'total, greaterThanOrEqualTo(5)', 'truthy()'),
    condition('total > 5', 'total, lessThanOrEqualTo(5)', 'equalTo(false)'),
    condition('!(total > 5)', 'total, greaterThan(5)', 'is(not(true))'),
    condition("'why', v === 'a'", "'why', v, is('a')"),
    condition('v !== 1', 'v, not(1)'),
    condition('v === w', 'v, strictlyEqualTo(w)'),
    condition('v != null', 'v, notNullValue()'),
    condition('v instanceof Low', 'v, not(instanceOf(Low))', 'falsy()'),
    condition("'id' in v", "v, hasProperty('id')"),
    condition("typeof v === 'string'", 'v, instanceOf(String)'),
    condition('[1].length === 1', '[1], hasSize(1)'),
    condition('Array.isArray(v)', 'v, instanceOf(Array)'),
    condition('Number.isNaN(v)', 'v, notANumber()'),
    condition("v.startsWith('a')", "v, startsWith('a')"),
    condition("v.includes('a')", "v, hasItemOrText('a')"),
    condition("`${v}`.includes('a')", "`${v}`, containsString('a')"),
    condition('[1].includes(2)', '[1], not(hasItem(2))', 'is(false)'),
    condition('/a/.test(v)', 'v, containsPattern(/a/)'),
    condition("new Set(v).has('a')", "new Set(v), hasItem('a')"),
    condition("new Map(v).has('a')", "new Map(v), hasKey('a')"),
    ['assertFalse(n < 1);', 'assertThat(n, greaterThanOrEqualTo(1));'],
    ['assertSoftly((softly) => softly(n > 1, is(true)));', 'assertSoftly((softly) => softly(n, greaterThan(1)));'],
  ]);
  allows([
    'assertThat(user.isAdmin, is(true)); assertThat(cache.has(1), is(true));',
    'assertThat(a > b, is(wanted)); assertThat(a == b, is(true));',
    'assertThat(new Range(1, 5).includes(2), is(true));',
    "assertThat('the queue is empty', n === 0); assertTrue('sorted', a < b);",
  ]);
});
