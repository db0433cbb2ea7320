export { asymmetric } from './asymmetric.js';
export { chaiMatchers } from './chai-matchers.js';
export { sinonMatcher } from './sinon-matcher.js';
