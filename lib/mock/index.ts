export {
  anyArg,
  anyArgs,
  anyBoolean,
  anyNumber,
  anyString,
  argThat,
  type Captor,
  captor,
  eq,
} from './model/argument-matchers.js';
export { callsOf } from './recording/calls-of.js';
export { injectMocks } from './recording/inject-mocks.js';
export { mock } from './recording/mock.js';
export { mockFunction } from './recording/mock-function.js';
export type { MockOptions } from './model/options.js';
export { clearInvocations, reset } from './recording/reset.js';
export { restore, restoreAll, spy } from './recording/spy.js';
export { validateMockUsage } from './model/statements.js';
export { doAnswer, doCallRealMethod, doNothing, doReturn, doThrow, type Stubber } from './stubbing/do-stubbing.js';
export { type BddStubbing, given, type Stubbing, when } from './stubbing/when.js';
export {
  afterWaiting,
  atLeast,
  atLeastOnce,
  atMost,
  never,
  only,
  timeout,
  type TimeoutMode,
  times,
  type VerificationMode,
  type WaitingMode,
} from './verifying/modes.js';
export { verifyNoInteractions, verifyNoMoreInteractions } from './verifying/no-calls.js';
export { verifyStubsUsed } from './verifying/stubs-used.js';
export { type InOrder, inOrder, verify } from './verifying/verify.js';
