import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { placeAt } from '../../description/path-place.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { isObject } from '../../reflect/guards.js';
import { isNotThenable, refusePromise } from '../../reflect/promises.js';
import { hasMethod, peek } from '../../reflect/properties.js';

/** A validator that follows the Standard Schema interface, as those of Zod, Valibot and ArkType do. */
export interface StandardSchema {
  readonly '~standard': { readonly vendor: string; readonly validate: (value: unknown) => unknown };
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/**
 * Matches a value that a Standard Schema accepts, and lists the issues by path. The schema must be synchronous.
 *
 * @example
 * import { z } from 'zod';
 * assertThat({ email: 'jo@example.org' }, matchesSchema(z.object({ email: z.email() })));
 */
export function matchesSchema(schema: StandardSchema): Matcher {
  refuseUnused('matchesSchema', arguments);
  if (!hasMethod(peek(schema, '~standard'), 'validate')) {
    throw misuse('matchesSchema', "a Standard Schema, such as one of Zod's", schema);
  }
  return new MatchesSchema(schema['~standard']);
}

class MatchesSchema extends TypeSafeMatcher<unknown> {
  constructor(private readonly schema: StandardSchema['~standard']) {
    super(isNotThenable);
  }

  protected matchesSafely(actual: unknown): boolean {
    return this.issuesOf(actual) === undefined;
  }

  describeTo(description: Description): void {
    description.appendText(`a value that matches the ${this.schema.vendor} schema`);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    description.appendLines(this.issuesOf(actual) ?? [], ({ message, path = [] }) => {
      const keys = Array.from(path, (step) => (isObject(step) ? step.key : step));
      const write = (): void =>
        void description.appendText(`${message} (was `).appendValue(keys.reduce(peek, actual)).appendText(')');
      if (keys.length === 0) write();
      else description.appendAt(placeAt(keys.map((key) => (typeof key === 'object' ? String(key) : key))), write);
    });
  }

  private issuesOf(actual: unknown): readonly Issue[] | undefined {
    const result = this.schema.validate(actual);
    refusePromise(
      result,
      'The schema given to matchesSchema()',
      'Matchers are synchronous: await its own validation, and assert on the result.',
    );
    return (result as { issues?: readonly Issue[] }).issues ?? undefined;
  }
}
