import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { PROJECT, setUpProject } from './project.js';

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  return (
    process.env.CHROMIUM ?? candidates.find(existsSync) ?? expect.fail('Install Chromium, or set CHROMIUM to its path.')
  );
}

describe('in headless Chromium', () => {
  let browser;
  before(async () => {
    setUpProject();
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ];
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  after(() => browser?.close());

  it("a page's own response is judged", async () => {
    const { allOf, assertThat, hasBody, hasCookie, hasHeader, hasStatus, received } = createRequire(
      join(PROJECT, 'browser.js'),
    )('charmest');
    const server = createServer((_, response) =>
      response.writeHead(404, { 'Content-Type': 'text/plain', 'Set-Cookie': 'a=1' }).end('gone'),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const page = await browser.newPage();
      const response = await received(page.goto(`http://127.0.0.1:${server.address().port}`));
      expect(() =>
        assertThat(response, allOf(hasBody('gone'), hasHeader('set-cookie', 'a=1'), hasCookie('a', '1'))),
      ).not.to.throw();
      expect(() => assertThat(response, hasStatus(200))).to.throw('status was <404>, with body "gone"');
    } finally {
      server.close().closeAllConnections();
    }
  });

  for (const minify of [false, true]) {
    it(`a bundle passes and fails as it should${minify ? ', minified' : ''}`, async () => {
      const [bundle] = buildSync({
        entryPoints: [join(PROJECT, 'browser.js')],
        bundle: true,
        minify,
        write: false,
        tsconfigRaw: {},
      }).outputFiles;
      const page = await browser.newPage();
      await page.addScriptTag({ content: bundle.text });
      expect(await page.evaluate('runCases()')).to.deep.equal({
        'passes on matchers': 'passed',
        "passes on another frame's values": 'passed',
        'passes on XPath with namespaces': 'passed',
        'passes on mocks, and waits': 'passed',
        'passes on a compressed body': 'passed',
        'refuses hidden cookies': 'hasCookie() was given a response whose cookies the browser hides from scripts.',
        'fails on a field': 'user.name: expected "jo", was "al"',
        'fails on private state': 'content: expected <2>, was <1>',
        'fails on a node': 'childNodes[0].nodeValue: expected "milk", was "tea"',
        'fails on native state': 'x: expected <3>, was <2>',
        'fails on a response': 'status was <404>',
      });
      const verdicts = await page.evaluate('privateVerdicts()');
      expect(verdicts.map((each) => each.replace(/^was <\w+ \{…\}>, /, ''))).to.deep.equal([
        'a different instance',
        'a different instance',
        'equal',
      ]);
    });
  }
});
