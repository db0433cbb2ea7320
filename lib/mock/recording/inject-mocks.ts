import { withoutRecording } from '../../runtime/activity.js';
import { misuse } from '../misuse.js';
import { type Parameter, parametersOf } from './constructor-parameters.js';
import { mock } from './mock.js';

/**
 * Makes an instance of a class with a mock for each parameter of its constructor, named after that parameter. A parameter
 * whose default is a number, a string or a boolean keeps it, and one that is destructured gets an object of mocks.
 *
 * @example
 * class Greeter {
 *   constructor(private readonly names: { of(id: number): string }) {}
 *   greet(id: number): string {
 *     return `Hello, ${this.names.of(id)}`;
 *   }
 * }
 * const { subject, mocks: [names] } = injectMocks(Greeter);
 * when(names.of(7)).thenReturn('Jo');
 * assertThat(subject.greet(7), is('Hello, Jo'));
 */
export function injectMocks<Subject, Dependencies extends unknown[]>(
  type: new (...dependencies: Dependencies) => Subject,
): { subject: Subject; mocks: Required<Dependencies> } {
  if (typeof type !== 'function' || type.prototype === undefined) throw misuse('injectMocks', 'a class', type);
  const mocks = withoutRecording(() => parametersOf(type).map(mockFor)) as Dependencies;
  return { subject: new type(...mocks), mocks: mocks as Required<Dependencies> };
}

function mockFor({ name, fields, isSetting }: Parameter): unknown {
  if (isSetting) return undefined;
  if (!fields) return mock(name);
  return Object.fromEntries(
    fields.flatMap((field) => (field.name && !field.isSetting ? [[field.name, mockFor(field)]] : [])),
  );
}
