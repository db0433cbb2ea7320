export { asymmetric } from './asymmetric.js';
export { chaiMatchers } from './chai-matchers.js';
export { fromJest } from './from-jest.js';
export { sinonMatcher } from './sinon-matcher.js';
