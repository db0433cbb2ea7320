import { expect } from 'chai';
import * as h from 'charmest';
import request from 'supertest';
import { failureOf, fails, judges, passes, refuses } from '../../support/expectations.js';
import { useServer } from '../../support/server.js';

const { assertThat, hasCookie, hasProperties, not } = h;

const setting = (...lines) => new Response('', { headers: lines.map((line) => ['set-cookie', line]) });
const LINES = ['sid=s3cret; Path=/', 'theme=dark; Expires=Wed, 21 Oct 2026 07:28:00 GMT; HttpOnly'];

describe('hasCookie', () => {
  const { url, raw, serve } = useServer();

  it('judges each cookie by itself, whichever client got it', async () => {
    serve('', { 'Set-Cookie': LINES });
    const joined = { status: 200, headers: new Map([['set-cookie', LINES.join(', ')]]) };
    for (const response of [await fetch(url()), (await raw()).resume(), await request(url()).get(''), joined]) {
      passes(response, h.allOf(hasCookie('sid'), hasCookie('sid', 's3cret'), hasCookie('theme', 'dark')));
      passes(response, hasCookie('theme', hasProperties({ httpOnly: true })));
      passes(response, hasCookie('sid', hasProperties({ httpOnly: false, expires: undefined })));
      for (const name of ['SID', 'Path', 'HttpOnly', 'si']) passes(response, not(hasCookie(name)));
    }
  });

  it('takes cookies that a server has joined for one, as a browser does', () =>
    passes(setting('a=1, b=2'), h.allOf(hasCookie('a', '1, b=2'), not(hasCookie('b')))));

  it('gives a matcher the value and the attributes', () => {
    const line =
      'a=x%20y; max-age=60; DOMAIN=example.org; path=/a; secure; httponly; samesite=lax; expires=Thu, 01 Jan 1970 00:00:01 GMT';
    const seen = [];
    for (const each of [line, 'a=100%; SameSite=often; Max-Age=soon; value=b']) {
      assertThat(
        setting(each),
        hasCookie(
          'a',
          h.an('cookie', (cookie) => void seen.push(cookie)),
        ),
      );
    }
    const absent = { maxAge: undefined, expires: undefined, path: undefined, domain: undefined, sameSite: undefined };
    expect(seen).to.deep.equal([
      {
        value: 'x y',
        httpOnly: true,
        secure: true,
        maxAge: 60,
        expires: new Date(1000),
        path: '/a',
        domain: 'example.org',
        sameSite: 'Lax',
      },
      { value: '100%', httpOnly: false, secure: false, ...absent },
    ]);
  });

  it('compares a string with the value as it was sent or decoded', () => {
    judges(hasCookie('a', 'x%20y'), [setting('a=x%20y'), setting('a=x%2520y')], [setting('a=x y'), setting('b=x%20y')]);
    judges(hasCookie('a', ''), [setting('a=; Max-Age=0')], [setting('a=1'), setting('a'), setting()]);
    passes(
      setting('constructor=1', '__proto__=2'),
      h.allOf(hasCookie('constructor', '1'), hasCookie('__proto__', '2')),
    );
  });

  it('judges the cookie that a browser would keep', () => {
    judges(
      hasCookie('a', hasProperties({ secure: true })),
      [setting('a=1', 'a=2; Secure'), setting('a=1; Secure; Path=/x', 'a=2; Path=/')],
      [setting('a=1; Secure', 'a=2'), setting('a=1; Secure; Domain=.X.org', 'a=2; Domain=x.org')],
    );
  });

  it('lists the names of the other cookies, and none of their values', () => {
    const response = setting(...LINES);
    fails(
      response,
      hasCookie('theme', 'light'),
      `
      Expected: a response with cookie "theme": "light"
           but: cookie theme was "dark"`,
    );
    fails(
      response,
      hasCookie('sid', hasProperties({ httpOnly: true })),
      `
      Expected: a response with cookie "sid": an object with { httpOnly: <true> }
           but: cookie sid.httpOnly: was <false>`,
    );
    fails(
      response,
      hasCookie('Theme'),
      `
      Expected: a response with cookie "Theme"
           but: had no such cookie, only ["sid", "theme"]
                the nearest key is "theme", which differs in case`,
    );
    fails(
      setting(),
      hasCookie('sid'),
      `
      Expected: a response with cookie "sid"
           but: set no cookies`,
    );
    fails(
      response,
      not(hasCookie('sid')),
      `
      Expected: not a response with cookie "sid"
           but: cookie sid was set`,
    );
    fails(
      response,
      not(hasCookie('theme', 'dark')),
      `
      Expected: not a response with cookie "theme": "dark"
           but: cookie theme was "dark"`,
    );
    fails(
      setting('a=1; Path=/x', 'a=2'),
      hasCookie('a', '3'),
      `
      Expected: a response with cookie "a": "3"
           but: cookie a (for /x) was "1"
                cookie a (for the default path) was "2"`,
    );
    const plain = { status: 200, headers: { 'set-cookie': LINES } };
    for (const [actual, matcher] of [
      [plain, h.anyOf(hasCookie('a'), hasCookie('b'))],
      [[plain], h.hasItem(hasCookie('a'))],
      [plain, not(hasCookie('sid', hasProperties({ httpOnly: false })))],
    ]) {
      expect(failureOf(actual, matcher).message).not.to.include('s3cret');
    }
  });

  it('fails under not() too where it cannot judge', () => {
    fails(
      setting('a=x'),
      not(hasCookie('a', h.startsWith('x'))),
      `
      Expected: not a response with cookie "a": a string starting with "x"
           but: cookie a was an Object (<{ value: "x", httpOnly: false, secure: false, maxAge: undefined,
                    expires: undefined, path: undefined, domain: undefined, sameSite: undefined }>)
                hint: a matcher is given the whole cookie. For its value write hasProperty('value', matcher).
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
    judges(
      not(hasCookie('a')),
      [{ headers: {} }],
      [new Request('http://localhost', { headers: { cookie: 'a=1' } }), 'a=1', null],
    );
  });

  it('refuses a response whose cookies cannot be seen', async () => {
    const allHeaders = async () => ({ 'set-cookie': 'a=1\nb=2' });
    const ofPage = { status: () => 200, headers: () => ({}), allHeaders, text() {}, body: async () => Buffer.from('') };
    refuses(
      () => assertThat(ofPage, not(hasCookie('b'))),
      'hasCookie() was given a response whose cookies have not been read. Assert on await received(response).',
    );
    passes(await h.received(ofPage), hasCookie('b', '2'));
    refuses(
      () => assertThat({ status: 200, headers: {}, request: { getAllResponseHeaders() {} } }, not(hasCookie('b'))),
      'hasCookie() was given a response whose cookies the browser hides from scripts.',
    );
  });

  it('refuses what is no name, value or matcher', () => {
    refuses(
      () => hasCookie('a=1'),
      `hasCookie() needs the name of a cookie, but got "a=1". For its value write hasCookie('name', 'value').`,
    );
    refuses(
      () => hasCookie('a', { httpOnly: true }),
      'hasCookie() needs a string or a matcher, but got <{ httpOnly: true }>. For attributes write hasCookie(name, hasProperties({ … })).',
    );
    for (const call of [
      () => hasCookie(''),
      () => hasCookie(1),
      () => hasCookie('a', undefined),
      () => hasCookie('a', 'b', 'c'),
    ]) {
      expect(call).to.throw(TypeError, 'hasCookie()');
    }
  });
});
