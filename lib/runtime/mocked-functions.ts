import { sharedState } from './shared-state.js';
import { newStamps } from './stamps.js';

/** For each function of charmest/mock, the arguments of its calls; `undefined` once it proves to stand for an object. */
export const mockedFunctions = /* @__PURE__ */ sharedState(
  'mocked-functions',
  newStamps<() => unknown[][] | undefined>,
);
