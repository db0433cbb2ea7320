import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect } from 'chai';
import * as h from 'charmest';
import { allOf, between, containsString, hasHeader, hasStatus, not } from 'charmest';
import request from 'supertest';
import { fails, failureOf, passes, refuses } from '../../support/expectations.js';

describe('hasStatus and hasHeader', () => {
  const server = createServer((_request, response) => {
    response.sendDate = false;
    response
      .writeHead(404, { 'Content-Type': 'text/plain', 'Set-Cookie': ['a=1', 'b=2'], Connection: 'close' })
      .end('no such user');
  });
  const url = () => `http://127.0.0.1:${server.address().port}/`;
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => void server.close());

  const clients = {
    fetch: () => fetch(url()),
    supertest: () => request(url()).get(''),
    'node:http': async () => (await once(get(url()), 'response'))[0].resume(),
  };
  for (const [name, send] of Object.entries(clients)) {
    it(`judge a response of ${name}`, async () => {
      const response = await send();
      passes(
        response,
        allOf(hasStatus(404), hasStatus(between(400, 499)), hasHeader('CONTENT-TYPE'), hasHeader('set-cookie', 'b=2')),
      );
      fails(
        response,
        hasHeader('content-type', containsString('json')),
        `
      Expected: a response with header "content-type": a string containing "json"
           but: header content-type was "text/plain"`,
      );
      fails(
        response,
        hasHeader('ETag'),
        `
      Expected: a response with header "ETag"
           but: had no such header, only ["connection", "content-type", "set-cookie", "transfer-encoding"]`,
      );
      fails(
        response,
        allOf(not(hasStatus(404)), not(hasHeader('set-cookie'))),
        `
      Expected: (not a response with status <404> and not a response with header "set-cookie")
           but: not a response with status <404>: status was <404>
                not a response with header "set-cookie": header set-cookie was there`,
      );
    });
  }

  it('show a body that has been read, and use none up', async () => {
    fails(
      await clients.supertest(),
      hasStatus(200),
      `
      Expected: a response with status <200>
           but: status was <404>, with body "no such user"`,
    );
    const response = await clients.fetch();
    fails(
      response,
      hasStatus(200),
      `
        Expected: a response with status <200>
             but: status was <404>
                  hint: to see the body here, assert on await received(response).`,
    );
    expect(await response.text()).to.equal('no such user');
  });

  it('fail on a request that was not awaited', async () => {
    const pending = clients.fetch();
    fails(
      pending,
      not(hasStatus(500)),
      `
      Expected: not a response with status <500>
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?`,
    );
    await pending;
  });

  it('refuse wrong arguments', () => {
    refuses(() => hasStatus('200'), 'hasStatus() needs a status code or a matcher, but got "200".');
    refuses(() => hasHeader('content-length', 12), 'hasHeader() needs a string or a matcher, but got <12>.');
  });
});

describe('the HTTP matchers', () => {
  const response = (status: number, body: string, headers = {}) => ({ status, body, headers });

  it('add the status to a wrong body from 300 on', () => {
    fails(
      response(299, 'a'),
      h.hasBody('b'),
      `
      Expected: a response with body "b"
           but: body was "a"`,
    );
    fails(
      response(300, 'a'),
      h.hasBody('b'),
      `
      Expected: a response with body "b"
           but: body was "a"
                the status was <300>`,
    );
  });

  it('show only the keys of what they cannot read', () => {
    fails(
      { token: 'abc' },
      h.hasBody('b'),
      `
      Expected: a response with body "b"
           but: was an Object (<{ token: … }>)`,
    );
    fails(
      response(200, 'a', { token: 'abc' }),
      h.anyOf(h.hasBody('b'), h.nullValue()),
      `
      Expected: (a response with body "b" or null)
           but: was <{ status: …, body: …, headers: … }>
                  alternative 1: body was "a"`,
    );
    fails(
      response(200, 'a', { token: 'abc' }),
      h.anyOf(h.hasCookie('b'), h.nullValue()),
      `
      Expected: (a response with cookie "b" or null)
           but: was <{ status: …, body: …, headers: … }>
                  alternative 1: set no cookies`,
    );
  });

  it('say what matched under not', () => {
    const headers = { etag: 'v1', authorization: 'Bearer a', 'set-cookie': ['sid=1; Secure', 'nameless', '=2'] };
    fails(
      response(200, '', headers),
      h.not(h.hasHeader('etag')),
      `
      Expected: not a response with header "etag"
           but: header etag was "v1"`,
    );
    fails(
      response(200, '', headers),
      h.not(h.hasHeader('authorization', h.anything())),
      `
      Expected: not a response with header "authorization": ANYTHING
           but: header authorization was "Bearer a"`,
    );
    fails(
      response(200, '', headers),
      h.not(h.hasCookie('sid', h.hasProperties({ secure: true }))),
      `
      Expected: not a response with cookie "sid": an object with { secure: <true> }
           but: cookie sid had <{ secure: true }>`,
    );
  });

  it('list the other headers when one with a value is missing', () => {
    fails(
      response(200, '', { etag: 'v1' }),
      h.hasHeader('age', '1'),
      `
      Expected: a response with header "age": "1"
           but: had no such header, only ["etag"]`,
    );
  });

  it('do not read the fields of a promise', () => {
    const promise = Object.assign(Promise.resolve(), response(200, '', { etag: 'v1' }));
    for (const matcher of [h.hasStatus(200), h.hasHeader('etag')]) {
      expect(failureOf(promise, matcher).message).to.include('Is an await missing?');
    }
  });
});
