import { expect } from 'chai';
import * as h from 'charmest';
import { mock, verify } from 'charmest/mock';
import { expectText, fails, failsWith, failureOf, refuses, rejectionOf, thrownBy } from '../support/expectations.js';
import { range, withSettings } from '../support/samples.js';
import { passingOn } from '../support/wrappers.js';

const print = (value) => new h.StringDescription().appendValue(value).toString();
const allTextOf = (error) => JSON.stringify([error.message, error]);
const account = (id, password = 'sesame') => ({ id, password });

describe('the printer', () => {
  it('leaves out the value of a key that names a secret, in any spelling', () => {
    const names =
      `password PASSWORD db_password passwordHash passwd pass-phrase secret clientSecret AWS_SECRET_ACCESS_KEY
      Authorization proxy-authorization authorisation cookie Set-Cookie cookies apiKey API_KEY x-api-key api.key
      privateKey PRIVATE_KEY accessToken access_token refreshToken REFRESH-TOKEN`.split(/\s+/);
    for (const name of [...names, 'api key', `${'x'.repeat(50)}Password${'y'.repeat(50)}`, Symbol('password')]) {
      expect(print({ [name]: 'sesame' })).to.match(/: … }>$/);
    }
  });

  it('prints the values of other keys', () => {
    expect(print({ token: 'IDENT', key: 'a', secretary: 'jo', author: 'al', publicKey: 'b', passed: 1 })).to.equal(
      '<{ token: "IDENT", key: "a", secretary: "jo", author: "al", publicKey: "b", passed: 1 }>',
    );
  });

  it('does so in every kind of value, at any depth', () => {
    class Login {
      password = 'sesame';
    }
    const values = [
      [{ db: new Set([account(1)]) }],
      new Login(),
      new Map<unknown, unknown>([
        ['API_KEY', 'sesame'],
        [account(1), 2],
      ]),
      new Headers({ Authorization: 'Bearer sesame', accept: 'text/html' }),
      new URLSearchParams('access_token=sesame&page=2'),
      Object.assign(new Error('refused'), { config: { cookies: ['sesame'] } }),
    ];
    expectText(
      values.map(print).join('\n'),
      `
      <[{ db: Set { { id: 1, password: … } } }]>
      <Login { password: … }>
      <Map { "API_KEY" => …, { id: 1, password: … } => 2 }>
      <Headers { "accept" => "text/html", "authorization" => … }>
      <URLSearchParams { "access_token" => …, "page" => "2" }>
      <Error("refused") { config: { cookies: … } }>`,
    );
  });

  it('does so in headers that are kept as they were sent', () => {
    const requests = [
      { rawHeaders: ['Host', 'shop', 'Authorization', 'Bearer sesame', 'Vary', 'Cookie', 'Accept', '*/*'] },
      {
        headers: [
          ['cookie', 'id=sesame'],
          ['accept', '*/*'],
        ],
      },
      { headers: ['X-Api-Key: sesame', 'Accept: */*'] },
      { _header: 'GET / HTTP/1.1\r\nAuthorization: Bearer sesame\r\nHost: shop\r\n' },
      { headers: ['name', 'city'], columns: ['password', 'city'] },
    ];
    expect(requests.map(print)).to.deep.equal([
      '<{ rawHeaders: ["Host", "shop", "Authorization", …, "Vary", "Cookie", "Accept", "*/*"] }>',
      '<{ headers: [["cookie", …], ["accept", "*/*"]] }>',
      '<{ headers: ["X-Api-Key: …", "Accept: */*"] }>',
      '<{ _header: "GET / HTTP/1.1\\r\\nAuthorization: …\\r\\nHost: shop\\r\\n" }>',
      '<{ headers: ["name", "city"], columns: ["password", "city"] }>',
    ]);
    expect(requests[0].rawHeaders[3]).to.equal('Bearer sesame');
  });

  it('prints the other fields beside headers that cannot be read', () => {
    const { proxy, revoke } = Proxy.revocable([], {});
    revoke();
    expect(print({ id: 1, headers: proxy })).to.equal('<{ id: 1, headers: [revoked Proxy] }>');
  });

  it('prints a matcher under such a key', () =>
    expect([h.equalTo, h.hasProperties].map((factory) => String(factory({ password: h.hasLength(8) })))).to.deep.equal([
      '<{ password: a string with length <8> }>',
      'an object with { password: a string with length <8> }',
    ]));
});

describe('a secret that nobody asked about', () => {
  const values = [
    account(1),
    [account(1), account(2)],
    range(30).map((id) => account(id)),
    new Set([account(1)]),
    { db: account(1) },
    new Map([['API_KEY', 'sesame']]),
    new Map([['db', account(1)]]),
    new Headers({ authorization: `sesame${'.'.repeat(100)}` }),
    new Request('https://example.org', { headers: { cookie: 'sesame' } }),
  ];
  const leaves = [
    h.nullValue(),
    h.anything(),
    h.hasSize(3),
    h.empty(),
    h.hasKey('id'),
    h.hasValue('sesamy'),
    h.hasValue(h.containsString('sesamy')),
    h.oneOf('sesamy', 'other'),
    h.hasProperties({ id: 1 }),
    h.hasProperties(account(9)),
    h.equalTo(account(9)),
    h.equivalentTo(account(9)),
    h.samePropertyValuesAs(account(9)),
    h.oneOf(account(8), account(9)),
    h.sameInstance(account(1)),
    h.instanceOf(Date),
    h.startsWith('a'),
    h.hasHeader('cookie'),
    h.equalTo(['MODE', 'on']),
    h.satisfies('nothing', () => false),
  ];
  const composers = [
    (inner) => inner,
    h.not,
    passingOn,
    (inner) => h.anyOf(inner, h.nullValue()),
    (inner) => h.allOf(inner, h.nullValue()),
    h.hasItem,
    h.everyItem,
    h.contains,
    (inner) => h.containsInAnyOrder(inner, inner),
    h.containsOnly,
    h.hasNoneOf,
    (inner) => h.hasProperties({ db: inner }),
    (inner) => h.hasEntry('db', inner),
    (inner) => h.equalTo([inner]),
  ];

  it('is in no failure, however matchers are composed @slow', () => {
    let count = 0;
    for (const inner of leaves.flatMap((leaf) => composers.map((compose) => compose(leaf)))) {
      for (const matcher of [inner, h.not(inner), h.hasItem(inner)]) {
        for (const actual of values.filter((value) => !matcher.matches(value))) {
          // A secret that one side lacks is a difference.
          const text = allTextOf(failureOf(actual, matcher)).replace(
            /password: ((missing )?\\"sesame|expected \\"sesame\\",(\\n)? +was missing)/g,
            '',
          );
          expect(text).not.to.include('sesame');
          count++;
        }
      }
    }
    expect(count).to.be.above(4000);
  });

  it("is not in the runner's diff", () => {
    const { actual, expected } = failureOf(account(1), h.equalTo(account(2)));
    expect([actual, expected]).to.deep.equal(['{\n  id: 1,\n  password: …,\n}', '{\n  id: 2,\n  password: …,\n}']);
  });

  it('is not among the calls of a mock, nor among the values that a key matcher picks', () => {
    const save = mock('save');
    save(account(1));
    expect(allTextOf(thrownBy(() => verify(save)(account(2))))).not.to.include('sesame');
    fails(
      { DB_HOST: 'localhost', DB_PASSWORD: 'sesame' },
      h.hasEntry(h.startsWith('DB_'), 'remote'),
      `
      Expected: map containing [a string starting with "DB_"->"remote"]
           but: map was <{ DB_HOST: …, DB_PASSWORD: … }>
                  DB_HOST: expected "remote", was "localhost"
                  DB_PASSWORD: was …`,
    );
  });
});

describe('a secret that is the difference', () => {
  it("is shown, in the message and in the runner's diff", () => {
    const { actual, expected } = fails(
      { ...account(1), apiKey: 'same' },
      h.equalTo({ ...account(1, 'open'), apiKey: 'same' }),
      `
      Expected: <{ id: 1, password: …, apiKey: … }>
           but: password: expected "open", was "sesame"`,
    );
    expect([actual, expected]).to.deep.equal(['{\n  password: "sesame",\n}', '{\n  password: "open",\n}']);
  });

  it('is shown when it is in a raw header', () => {
    const sentWith = (cookie) => ({ rawHeaders: ['Cookie', cookie] });
    const { actual, expected } = fails(
      sentWith('sesame'),
      h.equalTo(sentWith('open')),
      `
      Expected: <{ rawHeaders: ["Cookie", …] }>
           but: rawHeaders[1]: expected "open", was "sesame"`,
    );
    expect([actual, expected]).to.deep.equal(['{\n  rawHeaders[1]: "sesame",\n}', '{\n  rawHeaders[1]: "open",\n}']);
  });

  it('is shown wherever two values would otherwise print alike', () => {
    class Login {
      constructor(readonly password) {}
      equals(other) {
        return this.password === other.password;
      }
    }
    const [found, wanted] = [{ password: 'sesame' }, { password: 'open' }];
    const cases = [
      [found, h.hasProperties(wanted)],
      [found, h.hasProperty('password', 'open')],
      [found, h.hasEntry('password', 'open')],
      [found, h.oneOf(wanted)],
      [[found], h.hasItem(wanted)],
      [[found], h.hasAnyOf(wanted)],
      [[found, 1], h.containsInAnyOrder(wanted, 2)],
      [new Set([found, 1]), h.equalTo(new Set([wanted, 2]))],
      [new Map(Object.entries(found)), h.equalTo(new Map(Object.entries(wanted)))],
      [new Map(Object.entries(found)), h.contains(['password', 'open'])],
      [new Login('sesame'), h.equalTo(new Login('open'))],
      [{ secrets: found }, h.equalTo({ secrets: wanted })],
    ] as [unknown, h.Matcher][];
    for (const [actual, matcher] of cases) expect(failureOf(actual, matcher).message).to.include('was "sesame"');
  });
});

describe('the other values beside a key that was asked about', () => {
  const config = { MODE: 'off', DSN: 'sesame' };

  it('stay out of what a combination prints, through any wrapper', () =>
    fails(
      config,
      h.anyOf(passingOn(h.hasKey('HOME')), h.hasProperties({ MODE: 'on' })),
      `
      Expected: (a fitting value or an object with { MODE: "on" })
           but: was <{ MODE: …, DSN: … }>
                  alternative 1: map was as above
                  alternative 2: MODE: was "off"`,
    ));

  it('stay out of what eventually has seen', async () => {
    const unmet = h.satisfies('nothing', () => false, 'was not that');
    for (const matcher of [passingOn(h.hasKey('HOME')), h.not(h.hasKey('MODE')), h.allOf(h.hasKey('MODE'), unmet)]) {
      let tries = 0;
      const supplier = () => ({ ...config, [`k${tries++}`]: 1 });
      const { message } = await rejectionOf(h.eventually(supplier, matcher, { timeout: 40, interval: 1 }));
      expect(message).not.to.include('sesame');
    }
  });
});

describe('the setting secretKeys', () => {
  const value = { password: 'a', pin: 'b', PIN: 'c' };
  const printedWith = (secretKeys) => {
    let text;
    withSettings({ secretKeys }, () => (text = print(value)));
    return text;
  };

  it('replaces the rule, or turns it off, until it is undone', () => {
    const rules = [/pin/gi, (name) => name === 'pin', false, true, (name) => name.no.such];
    expect([...rules.map(printedWith), print(value)]).to.deep.equal([
      '<{ password: "a", pin: …, PIN: … }>',
      '<{ password: "a", pin: …, PIN: "c" }>',
      '<{ password: "a", pin: "b", PIN: "c" }>',
      '<{ password: …, pin: "b", PIN: "c" }>',
      '<{ password: …, pin: …, PIN: … }>',
      '<{ password: …, pin: "b", PIN: "c" }>',
    ]);
  });

  it('does not make a map matcher show values', () =>
    withSettings({ secretKeys: false }, () =>
      failsWith(
        () => h.assertThat(value, h.aMapWithSize(1)),
        `
        Expected: a map with size <1>
             but: map size was <3>, in <{ password: …, pin: …, PIN: … }>`,
      ),
    ));

  it('refuses what is no rule', () =>
    refuses(
      () => h.configure({ secretKeys: ['pin'] } as never),
      'configure() needs a RegExp, a function, true or false for secretKeys, but got <["pin"]>.',
    ));
});

describe('the secrets of a map', () => {
  const map = new Map([['password', 'sesame']]);

  it('stay hidden when the map matches under not', () => {
    fails(
      map,
      h.not(h.hasItem(h.anything())),
      `
      Expected: not a collection containing ANYTHING
           but: was <Map { "password" => … }>, which has <["password", …]> at [0]`,
    );
    fails(
      map,
      h.hasNoneOf(h.anything()),
      `
      Expected: a collection containing none of [ANYTHING]
           but: had <["password", …]> at [0]`,
    );
  });

  it('stay hidden beside a matcher that would print the whole value', () => {
    fails(
      { HOME: '/root' },
      h.anyOf(h.hasKey('PATH'), h.nullValue()),
      `
      Expected: (map containing ["PATH"->ANYTHING] or null)
           but: was <{ HOME: … }>
                  alternative 1: map was as above`,
    );
  });
});
