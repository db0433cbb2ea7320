import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as main from 'charmest';
import * as adapters from 'charmest/adapters';
import plugin from 'charmest/eslint';
import * as junit from 'charmest/junit';
import * as mocks from 'charmest/mock';
import * as node from 'charmest/node';
import { moduleOf } from '../../lib/eslint/source/imports.js';
import { isFactory } from '../../lib/eslint/source/matchers.js';
import { FACTORIES } from '../support/factories.js';
import { ROOT } from '../support/programs.js';

describe('the ESLint plugin', () => {
  it("has the package's version, by which ESLint drops its cache", () => {
    expect(plugin.meta.version).to.equal(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
  });

  it('knows which exports make a matcher', () => {
    const others = Object.keys({ ...main, ...node, ...mocks, ...junit, ...adapters }).filter(
      (name) => isFactory(name) !== FACTORIES.includes(name),
    );
    const ofMocks = ['anyArg', 'anyArgs', 'anyBoolean', 'anyNumber', 'anyString', 'argThat', 'eq'];
    const ofAdapters = Object.keys(adapters).filter((name) => name !== 'chaiMatchers' && name !== 'fromJest');
    expect(others).to.have.members([...ofMocks, ...ofAdapters]);
  });

  it('knows the entry point of each matcher of the adapters', () => {
    const names = Object.keys(adapters).filter((name) => isFactory(name) && !/^(asymmetric|sinonMatcher)$/.test(name));
    expect(new Set(names.map(moduleOf))).to.deep.equal(new Set(['charmest/adapters']));
  });
});
