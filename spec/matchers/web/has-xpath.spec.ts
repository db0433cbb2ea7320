import { expect } from 'chai';
import * as h from 'charmest';
import { allOf, assertThat, hasXPath, not, startsWith } from 'charmest';
import { JSDOM } from 'jsdom';
import { fails, judges, passes, refuses } from '../../support/expectations.js';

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

  const parse = (xml: string) => new JSDOM(xml, { contentType: 'text/xml' }).window.document;

  it('takes a boolean result', () => {
    passes(parse('<a/>'), h.hasXPath('count(/*) = 1', 'true'));
    passes(parse('<a/>'), h.hasXPath('count(/*) = 2', 'false'));
  });

  it('does not take any object with a nodeType for a node', () => {
    fails(
      { nodeType: 1 },
      h.hasXPath('/a'),
      `
      Expected: an XML document with XPath /a
           but: was an Object (<{ nodeType: 1 }>)`,
    );
  });

  it("passes on the DOM's reason for refusing a path", () => {
    const node = { nodeType: 9, evaluate: () => expect.fail('It has no end.') };
    refuses(
      () => h.assertThat(node, h.hasXPath('/a[')),
      'hasXPath() needs an XPath that this DOM can evaluate, but got "/a[". It has no end.',
    );
  });
});
