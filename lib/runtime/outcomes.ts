import { assertionCache } from './assertion-context.js';

/**
 * How each function under test ended when the running assertion called it. The cache key is a string, so that all entry
 * points share it.
 */
export function outcomesOfCalls(): Map<unknown, PromiseSettledResult<unknown>> | undefined {
  return assertionCache('outcomes');
}
