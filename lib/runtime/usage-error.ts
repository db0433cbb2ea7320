import { sharedState } from './shared-state.js';

const usageErrors = /* @__PURE__ */ sharedState('usage-errors', () => new WeakSet<object>());

/** The error for a mistake in a test. Code that retries or absorbs errors lets it through. */
export function usageError(message: string): TypeError {
  const error = new TypeError(message);
  usageErrors.add(error);
  return error;
}

export function isUsageError(error: unknown): boolean {
  return usageErrors.has(error as object);
}
