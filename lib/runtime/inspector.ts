// JavaScript has no reflection for `#private` fields, but Node's inspector lists them. A session in the same thread
// answers at once, opens no port and does not keep the process running. No domain of the protocol is enabled.
import { builtInModule, hostProcess } from './host.js';

type PrivateEntry = readonly [name: string, value: unknown];
type Reader = (value: object) => PrivateEntry[];

/** `null` if the host has no inspector that can be used. */
let reader: Reader | null | undefined;

/**
 * The native private fields of an object, and of its target if it is a proxy, in the order in which they were added.
 * Gives none if the host cannot read them. To label an object, the engine itself may look at the `name`, `message` and
 * `stack` of an error, or at `splice` and `length`. No other getter runs.
 */
export function inspectPrivateFields(value: object): readonly PrivateEntry[] {
  if (reader === undefined) reader = connect();
  return reader ? reader(value) : [];
}

/** What passes objects to and from the inspector, which knows them only by their ids. */
interface Exchange {
  value?: object;
  fields?: unknown[];
}

const GLOBAL_NAME = 'charmest.inspector';

function connect(): Reader | null {
  const versions = hostProcess()?.versions;
  // Deno would ask for a permission, and Bun's engine has another protocol.
  if (!versions || versions.deno || versions.bun) return null;
  try {
    const inspector = builtInModule<{ Session: new () => Session }>('inspector');
    const vm = builtInModule<{ runInThisContext(code: string): unknown }>('vm');
    if (!inspector || !vm) return null;
    const session = new inspector.Session();
    session.connect();
    // The inspector evaluates in the main context, and Jest runs its tests in another. An exchange that was made there
    // would keep that context alive.
    const [main, exchange] = vm.runInThisContext('[globalThis, { __proto__: null }]') as [object, Exchange];
    Object.assign(main, { [GLOBAL_NAME]: exchange });
    const { objectId } = post<Evaluated>(session, 'Runtime.evaluate', { expression: `this['${GLOBAL_NAME}']` }).result;
    Reflect.deleteProperty(main, GLOBAL_NAME);
    return objectId === undefined ? null : readerFor(session, exchange, objectId);
  } catch {
    // Node was built without an inspector, or runs under `--permission`.
    return null;
  }
}

interface Session {
  connect(): void;
  post(method: string, parameters: object, answer: (error: Error | null, answer?: object) => void): void;
}

/** The inspector's description of a value. */
interface RemoteObject {
  readonly type: string;
  readonly subtype?: string;
  readonly value?: unknown;
  readonly unserializableValue?: string;
  readonly objectId?: string;
}

interface Evaluated {
  readonly result: RemoteObject;
}

interface Property {
  readonly name: string;
  /** It is missing for an accessor. */
  readonly value?: RemoteObject;
}

function post<Answer>(session: Session, method: string, parameters: object): Answer {
  let outcome = undefined as [error: Error | null, answer?: object] | undefined;
  session.post(method, parameters, (...given) => (outcome = given));
  if (!outcome) throw new Error(`The inspector did not answer ${method}.`);
  if (outcome[0]) throw outcome[0];
  return outcome[1] as Answer;
}

function readerFor(session: Session, exchange: Exchange, exchangeId: string): Reader {
  const objectGroup = GLOBAL_NAME;
  const call = (functionDeclaration: string, args?: readonly object[]): RemoteObject => {
    const parameters = { objectId: exchangeId, functionDeclaration, arguments: args, objectGroup };
    return post<Evaluated>(session, 'Runtime.callFunctionOn', parameters).result;
  };
  const fieldsOf = ({ objectId, subtype }: RemoteObject): Required<Property>[] => {
    const parameters = { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
    const answer = post<Record<string, Property[] | undefined>>(session, 'Runtime.getProperties', parameters);
    const own = (answer.privateProperties ?? []).filter((each): each is Required<Property> => 'value' in each);
    const target = subtype === 'proxy' && answer.internalProperties?.find(({ name }) => name === '[[Target]]')?.value;
    return target && target.objectId !== undefined ? [...fieldsOf(target), ...own] : own;
  };
  return (value) => {
    exchange.value = value;
    try {
      const fields = fieldsOf(call('function () { return this.value; }'));
      // The answer has the values that JSON can hold. Any other is fetched with one more call.
      const others = fields.filter(({ value }) => !('value' in value) && value.type !== 'undefined');
      const ids = others.map(({ value: { objectId, unserializableValue } }) => ({ objectId, unserializableValue }));
      if (ids.length > 0) call('function (...fields) { this.fields = fields; }', ids);
      return fields.map((field) => [field.name, exchange.fields?.[others.indexOf(field)] ?? field.value.value]);
    } finally {
      exchange.value = exchange.fields = undefined;
      post(session, 'Runtime.releaseObjectGroup', { objectGroup });
    }
  };
}
