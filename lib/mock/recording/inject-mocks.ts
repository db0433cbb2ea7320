import { misuse } from '../../protocol/misuse.js';
import { nameOf } from '../../reflect/functions.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import { MOCK_OPTIONS, type MockOptions, requireOptions } from '../model/options.js';
import { type Parameter, parametersOf } from './constructor-parameters.js';
import { parametersByName } from './injected-names.js';
import { mock } from './mock.js';

/**
 * Makes an instance of a class, with a mock for each parameter of its constructor. Each mock is named after its
 * parameter. A parameter whose default is a number, a string or a boolean keeps that default, and a destructured one
 * gets an object of mocks. Each of your own `collaborators` replaces the mock for the parameter of the same name, or
 * else is set as a field of the instance. The `options`, such as `{ strict: true }`, apply to each mock.
 *
 * @example
 * class Greeter {
 *   constructor(private readonly names: { of(id: number): string }, private readonly word: string) {}
 *   greet(id: number): string {
 *     return `${this.word}, ${this.names.of(id)}`;
 *   }
 * }
 * const { subject, mocks: [names] } = injectMocks(Greeter, { word: 'Hello' });
 * when(names.of(7)).thenReturn('Jo');
 * assertThat(subject.greet(7), is('Hello, Jo'));
 */
export function injectMocks<Subject, Dependencies extends unknown[], Given = unknown>(
  type: new (...dependencies: Dependencies) => Subject,
  collaborators?: Given & NoInfer<Partial<Subject>>,
  options?: MockOptions | readonly unknown[],
): { subject: Subject; mocks: Required<Dependencies> } {
  const { mocks, fields } = withoutRecording(() => {
    if (typeof type !== 'function' || type.prototype === undefined) throw misuse('injectMocks', 'a class', type);
    // As in classes.map(injectMocks).
    const given: unknown = collaborators === undefined || typeof collaborators === 'number' ? {} : collaborators;
    if (!isPlainObject(given)) throw misuse('injectMocks', 'collaborators by name, such as { clock }', given);
    const chosen = typeof collaborators === 'number' ? undefined : options;
    return distribute(type, given, requireOptions('injectMocks', chosen, MOCK_OPTIONS));
  });
  const subject = new type(...(mocks as Dependencies));
  for (const [key, value] of fields) {
    if (Reflect.set(subject as object, key, value)) continue;
    throw usageError(`injectMocks() cannot set ${String(key)}, which is read-only in ${nameOf(type) || 'the class'}.`);
  }
  return { subject, mocks: mocks as Required<Dependencies> };
}

/** The constructor's arguments, and the collaborators that are left for fields. */
function distribute(
  type: object,
  given: Record<PropertyKey, unknown>,
  options: MockOptions,
): { mocks: unknown[]; fields: (readonly [PropertyKey, unknown])[] } {
  const parameters = parametersOf(type);
  const keys = fieldKeysOf(given);
  const names = parametersByName(type, parameters, keys);
  const isKept = (parameter: Parameter): boolean => parameter.isSetting && !names.has(parameter);
  const argumentFor = (parameter: Parameter): unknown => {
    const name = names.get(parameter);
    if (name !== undefined) return given[name];
    if (parameter.isSetting) return undefined;
    if (!parameter.fields) return mock(parameter.name, options);
    return Object.fromEntries(
      parameter.fields.flatMap((field) => (field.name && !isKept(field) ? [[field.name, argumentFor(field)]] : [])),
    );
  };
  const taken = new Set<PropertyKey>(names.values());
  return {
    mocks: parameters.map(argumentFor),
    fields: keys.filter((key) => !taken.has(key)).map((key) => [key, given[key]] as const),
  };
}
