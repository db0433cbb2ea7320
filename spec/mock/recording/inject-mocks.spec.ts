// How injectMocks reads the parameters of a constructor, and how far a mock looks into its arguments.
import { expect } from 'chai';
import { anything } from 'charmest';
import { specialPartsOf } from '../../../lib/mock/recording/argument-parts.js';
import { parametersOf } from '../../../lib/mock/recording/constructor-parameters.js';
import { nestedLists, range, revokedProxy } from '../../support/samples.js';

const read = (source: string) => parametersOf(new Function(`return ${source}`)());

describe('the parameters of a constructor', () => {
  it('have the field that stores them, and no other', () => {
    const fieldOf = (body, rest = '') => read(`class { constructor(clock) { ${body} } ${rest} }`)[0].field;
    expect(fieldOf('this.timer = clock')).to.equal('timer');
    expect(fieldOf('if (clock) { this.ready = true; } this.timer = clock;')).to.equal('timer');
    expect(fieldOf('const other = {}; other.timer = clock;')).to.equal(undefined);
    expect(fieldOf('this.timer += clock;')).to.equal(undefined);
    expect(fieldOf('', 'set(clock) { this.timer = clock; }')).to.equal(undefined);
  });

  it('are settings only if their whole default is a scalar', () => {
    const isSetting = (parameter) => read(`class { constructor(${parameter}) {} }`)[0].isSetting;
    expect(['a = 1', 'a = `x${b}`', 'a = (b, 2)'].map(isSetting)).to.deep.equal([true, true, true]);
    expect(['a', '[a] = "x"', '[a = 1]', 'a = `x${b}`.split("")', 'a = tag`x${b}`'].map(isSetting)).not.to.include(
      true,
    );
  });

  it('have the defaults that a compiler moved into the body', () => {
    const settings = (body) => read(`function (size, clock) { ${body} }`).map(({ isSetting }) => isSetting);
    expect(settings('if (size === void 0) { size = 3; }')).to.deep.equal([true, false]);
    expect(settings('void 0 === size && (size = 3)')).to.deep.equal([true, false]);
    expect(settings('if (clock === void 0) { size = 3; }')).to.deep.equal([false, false]);
    expect(settings('if (size === void 0) { size; 3; }')).to.deep.equal([false, false]);
  });

  it('are not inherited from a native function', () =>
    expect(read('class extends (function (clock) {}).bind(null).constructor {}')).to.deep.equal([]));
});

describe('the search for a matcher in arguments', () => {
  const isFound = (...args) => specialPartsOf(args).hasMatcher;

  it('looks at 20 items or keys of each part', () => {
    const list = (before) => [...range(before), anything()];
    expect([19, 20].map((before) => isFound(list(before)))).to.deep.equal([true, false]);
    expect([19, 20].map((before) => isFound({ ...list(before) }))).to.deep.equal([true, false]);
  });

  it('stops at 200 parts, and so ends on a cycle', () => {
    expect([199, 200].map((levels) => isFound(nestedLists(levels, anything())))).to.deep.equal([true, false]);
  });

  it('passes over null and a revoked proxy', () => {
    expect(isFound(null, revokedProxy(), [anything()])).to.equal(true);
  });
});
