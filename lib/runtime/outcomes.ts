import { assertionCache } from './assertion-scope.js';

/** How each function under test ended when the running assertion called it. Keyed by a text, which all entry points share. */
export function outcomesOfCalls(): Map<unknown, PromiseSettledResult<unknown>> | undefined {
  return assertionCache('outcomes');
}
