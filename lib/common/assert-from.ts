import { createAssertThat, type Matcher } from 'charmest';
import { type Caller, captureStack } from '../runtime/stack.js';

/** `assertThat` for another assertion function. The stack of a failure starts at the line that called `caller`. */
export function assertFrom(caller: Caller, reason: string, actual: unknown, matcher: Matcher<never>): void {
  createAssertThat((error) => {
    captureStack(error, caller);
    throw error;
  })(reason, actual, matcher as Matcher);
}
