export { asymmetric } from './asymmetric.js';
export { hasItemOrText, hasKeys, hasLengthOf, includes, includesEqual, isEmpty } from './by-kind.js';
export { chaiMatchers } from './chai-matchers.js';
export { fromJest } from './from-jest.js';
export { looselyDeepEqualTo, looselyEqualTo } from './loosely-equal-to.js';
export { sinonMatcher } from './sinon-matcher.js';
export { strictlyEqualTo } from './strictly-equal-to.js';
