import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { mocha, PARALLEL, reported } from '../../support/mocha-project.js';

const FILES = {
  'reporter-with-xml.cjs': readFileSync(new URL('fixtures/reporter-with-xml.cjs', import.meta.url), 'utf8'),
  'print-xml.cjs': `if (!process.env.MOCHA_WORKER_ID) process.on('exit', () => console.log(require('fs').readFileSync('reports/junit.xml', 'utf8')));`,
  'a.spec.cjs': `
    it('passes', () => {});
    it('fails', () => h.assertThat('<a> & \\x07', h.is('b')));
    it('throws', () => { throw new Error('other'); });`,
};

describe('the recipe for a JUnit XML file @slow', () => {
  for (const flags of [['--color'], ['--exit'], PARALLEL]) {
    it(`writes the file, and prints the same report, under ${flags[0]}`, () => {
      const { status, output } = mocha(FILES, ['-R', './reporter-with-xml.cjs', '-r', './print-xml.cjs', ...flags]);
      const [report, xml] = output.split(/(?=<testsuite )/);
      const untimed = (text: string) => text.replace(/\d+m?s|^ +at .*node:.*\n/gm, '');
      expect(status).to.equal(2);
      expect(untimed(report)).to.equal(untimed(reported(FILES, flags)));

      const { document } = new JSDOM(xml, { contentType: 'text/xml' }).window;
      const cases = [...document.querySelectorAll('testcase')];
      expect(cases.map((each) => each.getAttribute('name'))).to.deep.equal(['passes', 'fails', 'throws']);
      expect(cases[1].querySelector('failure').textContent).to.include(
        'Expected: is "b"\n     but: was "<a> & \\u0007"',
      );
    });
  }
});
