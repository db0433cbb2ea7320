import { normalizeText, typosAllowedIn, typosBetween } from '../../explain/near/spelling.js';
import { nestingOf, tokensOf } from '../../reflect/classes/tokens.js';
import { nameOf, sourceOf } from '../../reflect/functions.js';
import { prototypesOf } from '../../reflect/prototypes.js';
import { usageError } from '../../runtime/usage-error.js';
import type { Parameter } from './constructor-parameters.js';

/** Finds the parameters that these keys name. The other keys are fields, and are refused if they look like mistakes. */
export function parametersByName(
  type: object,
  parameters: readonly Parameter[],
  keys: readonly PropertyKey[],
): Map<Parameter, string> {
  const all = parameters.flatMap((parameter) => parameter.fields ?? [parameter]);
  const named = new Map<Parameter, string>();
  let names = keys.filter((key) => typeof key === 'string');
  for (const isNamed of WAYS_TO_NAME) {
    names = names.filter((name) => {
      const found = all.filter((parameter) => !named.has(parameter) && isNamed(parameter, name));
      if (found.length === 1) named.set(found[0], name);
      return found.length !== 1;
    });
  }
  const unnamed = all.filter((parameter) => !named.has(parameter));
  const fields = names.length > 0 ? fieldsOf(type) : new Set();
  for (const name of names.filter((each) => !fields.has(each))) {
    const owner = nameOf(type) || 'the class';
    const meant = unnamed.flatMap((each) => [each.field, each.name]).find((each) => each && isMisspelling(name, each));
    if (meant) {
      throw usageError(
        `injectMocks() was given ${name}, which is not a parameter or a field of ${owner}. Did you mean ${meant}?`,
      );
    }
    // It would be set as a field, and the mocks would stay lenient without a sign.
    if (name === 'strict') {
      throw usageError(
        `injectMocks() was given strict, which is not a parameter or a field of ${owner}. Options come third: injectMocks(Class, {}, { strict: true }).`,
      );
    }
    if (fields.has(`#${name}`)) throw usageError(`injectMocks() cannot set #${name}, which is private to ${owner}.`);
  }
  return named;
}

/**
 * A minifier keeps only the field's name, and a compiler renames `clock` to `clock2` or `_clock` if the name is used
 * outside.
 */
const WAYS_TO_NAME: readonly ((parameter: Parameter, name: string) => boolean)[] = [
  (parameter, name) => parameter.name === name,
  (parameter, name) => parameter.field === name,
  (parameter, name) => parameter.field !== parameter.name && parameter.name?.replace(/^_+|\d+$/g, '') === name,
];

function isMisspelling(given: string, name: string): boolean {
  const [one, other] = [normalizeText(given), normalizeText(name)];
  const length = Math.min(one.length, other.length);
  // More typos are allowed than usual, since the class is known not to have a field of this name.
  const allowed = Math.max(typosAllowedIn(length), length < 3 ? 0 : length < 8 ? 1 : 2);
  return typosBetween(one, other, allowed) <= allowed;
}

/**
 * The names that a class or its parents declare, or use on `this`. A field with only a type annotation cannot be found.
 */
function fieldsOf(type: object): Set<string> {
  const names = new Set<string>();
  for (const owner of [type, ...prototypesOf(type)].filter((each) => typeof each === 'function')) {
    const tokens = tokensOf(sourceOf(owner));
    let depth = 0;
    tokens.forEach((token, index) => {
      const isMember = depth === 1 && tokens[0].value === 'class';
      if (isMember || (tokens[index - 1]?.value === '.' && tokens[index - 2]?.value === 'this')) names.add(token.value);
      depth += nestingOf(token);
    });
  }
  return names;
}
