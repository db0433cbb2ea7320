import { sharedState } from './shared-state.js';
import { newFastWeakMap } from './fast-weak-map.js';

/** For each function of charmest/mock, the arguments of its calls; `undefined` once it proves to stand for an object. */
export const mockedFunctions = /* @__PURE__ */ sharedState(
  'mocked-functions',
  newFastWeakMap<() => unknown[][] | undefined>,
);
