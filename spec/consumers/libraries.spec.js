// Suites that use the packed package on other libraries' real objects, run by real Mocha.
import { expect } from 'chai';
import { runNode, setUpProject, tool } from './project.js';

describe('the packed package, in Mocha', () => {
  before(setUpProject);

  for (const [subject, file] of Object.entries({
    "real libraries' objects": 'objects.spec.js',
    'ORMs, collections, signals and syntax trees': 'more-objects.spec.js',
    "snapshots of real libraries' objects": 'snapshots-of-objects.spec.js',
    'real HTTP clients': 'http.spec.js',
    'bodies in every encoding': 'http-bodies.spec.js',
    'matchers written for Jest': 'jest-matchers.spec.js',
  })) {
    it(`is right on ${subject}`, () => {
      const { status, output } = runNode([tool('mocha12/bin/mocha.js'), '--no-config', '--timeout', '20000', file]);
      expect(status, output).to.equal(0);
      expect(output).to.match(/\d+ passing/);
    });
  }
});
