import { assertThat, matchesSchema } from 'charmest';
import { z } from 'zod';
import { fails, judges, refuses } from '../../support/expectations.js';

describe('matchesSchema', () => {
  const schemaOf = (validate) => ({ '~standard': { vendor: 'own', validate } });

  it("lists Zod's issues by path", () => {
    const user = matchesSchema(z.object({ name: z.string(), tags: z.array(z.string('no text')) }));
    judges(user, [{ name: 'jo', tags: [] }], [Promise.resolve()]);
    fails(
      { name: 'jo', tags: ['a', 1, null] },
      user,
      `
      Expected: a value that matches the zod schema
           but: tags[1]: no text (was <1>)
                tags[2]: no text (was null)`,
    );
  });

  it('takes any Standard Schema', () => {
    const issues = [{ message: 'too small', path: [{ key: 'size' }] }, { message: 'unloved' }];
    fails(
      { size: 1 },
      matchesSchema(schemaOf(() => ({ issues }))),
      `
      Expected: a value that matches the own schema
           but: size: too small (was <1>)
                unloved (was <{ size: 1 }>)`,
    );
  });

  it('refuses an async schema, and what is no schema', () => {
    refuses(
      () => assertThat(1, matchesSchema(schemaOf(async () => ({})))),
      'The schema given to matchesSchema() returned a promise. Matchers are synchronous: await its own validation, and assert on the result.',
    );
    refuses(
      () => matchesSchema({ type: 'object' }),
      'matchesSchema() needs a Standard Schema, such as one of Zod\'s, but got <{ type: "object" }>.',
    );
  });
});
