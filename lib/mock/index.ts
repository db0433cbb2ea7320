export { anyArg, anyBoolean, anyNumber, anyString, argThat, type Captor, captor, eq } from './argument-matchers.js';
export { doAnswer, doNothing, doReturn, doThrow, type Stubber } from './do-stubbing.js';
export { injectMocks } from './inject-mocks.js';
export { mock, reset } from './mock.js';
export {
  atLeast,
  atLeastOnce,
  atMost,
  never,
  timeout,
  type TimeoutMode,
  times,
  type VerificationMode,
} from './modes.js';
export { restore, spy } from './spy.js';
export { validateMockUsage } from './usage.js';
export { type InOrder, inOrder, verify, verifyNoInteractions, verifyNoMoreInteractions } from './verify.js';
export { type BddStubbing, given, type Stubbing, when } from './when.js';
