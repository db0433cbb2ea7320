import { assertFrom } from '../assertions/failure.js';
import type { Matcher } from '../description/matcher.js';
import { StringDescription } from '../description/string-description.js';
import type { Caller } from '../runtime/call-site.js';
import { usageError } from '../runtime/usage-error.js';

/** A call in JUnit 4's order: an optional message, and then the operands. */
export class JUnitCall {
  readonly operands: readonly unknown[];
  private readonly message: string;

  /** @param arities How many operands the assertion can take. */
  constructor(
    private readonly caller: Caller,
    private readonly signature: string,
    args: readonly unknown[],
    ...arities: number[]
  ) {
    const hasMessage = typeof args[0] === 'string' && arities.includes(args.length - 1);
    if (!hasMessage && !arities.includes(args.length)) this.refuse('exactly these arguments', args);
    this.message = hasMessage ? (args[0] as string) : '';
    this.operands = hasMessage ? args.slice(1) : args;
  }

  assertThat(actual: unknown, matcher: Matcher<never>): void {
    assertFrom(this.caller, this.message, actual, matcher);
  }

  refuse(need: string, given: readonly unknown[]): never {
    const words = new StringDescription().appendValueList('(', ', ', ')', given).toString();
    throw usageError(
      `${this.caller.name}([message], ${this.signature}) needs ${need}, but got ${words}. The message comes first.`,
    );
  }
}
