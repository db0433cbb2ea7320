import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect } from 'chai';
import { allOf, assertThat, between, containsString, hasHeader, hasStatus, hasXPath, not, startsWith } from 'charmest';
import { JSDOM } from 'jsdom';
import request from 'supertest';
import { fails, judges, passes, refuses } from '../../support/expectations.js';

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

describe('hasXPath', () => {
  const { document, DOMParser } = new JSDOM('<ul><li>tea</li><li></li></ul>').window;
  const list = document.querySelector('ul');

  it('finds a node, or its text', () => {
    judges(hasXPath('//li'), [document, list], ['<li/>', null]);
    passes(list, allOf(hasXPath('li[1]', startsWith('t')), hasXPath('li[2]', ''), hasXPath('count(li)', '2')));
    fails(
      list,
      hasXPath('li[1]', 'milk'),
      `
      Expected: an XML document with XPath li[1] "milk"
           but: was "tea"`,
    );
  });

  it('takes no node at all for an empty one', () =>
    fails(
      list,
      hasXPath('li[3]', ''),
      `
      Expected: an XML document with XPath li[3] ""
           but: xpath returned no results. The node was <HTMLUListElement("<ul><li>tea</li><li></li></ul>")>`,
    ));

  // jsdom goes by the prefix alone, so spec/consumers/ tries real resolving in Chromium.
  it('takes namespaces as an object or a function', () => {
    const feed = new DOMParser().parseFromString('<f:feed xmlns:f="urn:feed"><f:id>7</f:id></f:feed>', 'text/xml');
    passes(feed, hasXPath('//f:id', { f: 'urn:feed' }, '7'));
    passes(
      feed,
      hasXPath('//f:id', (prefix) => (prefix === 'f' ? 'urn:feed' : null)),
    );
  });

  it('refuses a faulty path', () => {
    expect(() => assertThat(list, not(hasXPath('li[')))).to.throw(
      TypeError,
      'hasXPath() needs an XPath that this DOM can evaluate, but got "li[".',
    );
  });
});
