// Expected values that more values match than it seems.
import { assertionAround, isNegated, readAssertThat } from '../../source/matchers.js';
import {
  type Call,
  callTaking,
  enclosingFunctionOf,
  evaluatedPartsOf,
  keyOf,
  type Node,
  parentOf,
  plainItemsOf,
  plainPropertiesOf,
  plainValuesOf,
  rootOf,
  withoutCasts,
} from '../../source/nodes.js';
import type { SourceFile } from '../../source/source-file.js';
import { Type } from '../../source/types.js';
import { constantOf, textConstantOf } from '../../source/values.js';
import type { Replacement } from '../suggestion.js';
import { callInstead, type Finding, type Trap, type Traps } from './trap.js';

const OPAQUE =
  /^((Async)?DisposableStack|MessageChannel|Script|DiffieHellmanGroup|WebAssembly\.(Instance|Table|Exception))$/;
const BUILT_IN_MODULES = /^(|vm|crypto|worker_threads)$/;
const COOKIE_ATTRIBUTE = /HttpOnly|Secure|SameSite|Path=|Domain=|Max-Age|Expires=/i;
const COOKIE_FLAGS = new Map([
  ['httponly', 'httpOnly: true'],
  ['secure', 'secure: true'],
]);

const comparedInstance: Trap = (file, call) => {
  if (call.arguments.length !== 1) return undefined;
  const [expected] = call.arguments;
  const node = file.definitionOf(expected);
  if (/Literal$|^(Object|Array)Expression$/.test(node.type) || file.calledExportOf(node)) return undefined;
  const made = node.type === 'NewExpression' ? node.callee : undefined;
  const origin = made && file.originOf(made);
  const type = Type.of(file, expected);
  const name = (origin && BUILT_IN_MODULES.test(origin.module) ? origin.path.join('.') : type?.builtInName) ?? '';
  if (OPAQUE.test(name)) {
    return { node: call, messageId: 'hiddenState', data: { name }, remedies: [callInstead(call, 'sameInstance')] };
  }
  const entity = type ?? (made && declaredClassOf(file, made));
  if (!entity || !comparesOnlyIds(entity) || isNegated(file, call)) return undefined;
  const data = { name: entity.name ?? 'this class' };
  return { node: call, messageId: 'equalsById', data, remedies: [callInstead(call, 'equivalentTo')] };
};

type Entity = Pick<Type, 'name' | 'fieldCount' | 'sourceOfMethod'>;

function comparesOnlyIds(entity: Entity): boolean {
  const reads = entity.sourceOfMethod('equals')?.match(/\bthis\b(\.[\w#$]+)?/g) ?? [];
  if (reads.length === 0 || !reads.every((read) => /^this\.[_#]?id$/.test(read))) return false;
  // With `toJSON` it is taken for a database row, whose data `equalTo` compares too.
  return entity.fieldCount > 1 && entity.sourceOfMethod('toJSON') === undefined;
}

function declaredClassOf(file: SourceFile, callee: Node): Entity | undefined {
  const declaration = file.definitionOf(callee);
  if (declaration.type !== 'ClassDeclaration') return undefined;
  const members = declaration.body.body;
  const memberNamed = (key: string): Node | undefined => members.find((each) => keyOf(each) === key);
  const constructor = memberNamed('constructor');
  const parameters = constructor?.type === 'MethodDefinition' ? constructor.value.params.length : 0;
  return {
    name: declaration.id?.name,
    fieldCount: Math.max(parameters, members.filter(({ type }) => type === 'PropertyDefinition').length),
    sourceOfMethod: (key) => memberNamed(key) && file.textOf(memberNamed(key)!),
  };
}

const anyValue: Trap = (file, call) =>
  isNegated(file, call) ? undefined : call.arguments.flatMap((each) => emptyPartsOf(file, each));

function emptyPartsOf(file: SourceFile, expression: Node): Finding[] {
  const node = withoutCasts(expression);
  const isMap =
    node.type === 'NewExpression' && file.globalNameOf(node.callee) === 'Map' && node.arguments.length === 0;
  if (isMap || plainPropertiesOf(node)?.length === 0) {
    const remedies: Replacement[] = [{ node, write: (writer) => writer.call('anEmptyMap') }];
    return [{ node, messageId: 'anyValue', data: { what: isMap ? 'Map' : 'object' }, remedies }];
  }
  const parts = plainValuesOf(node) ?? [];
  return parts.flatMap((part) => emptyPartsOf(file, part));
}

/** Any list may be empty. This reports one that starts so, and that no other assertion of the test looks at. */
const emptyList: Trap = (file, call) => {
  const assertion = assertionAround(file, call);
  const variable = assertion && file.variableOf(assertion.actual);
  if (
    !assertion ||
    !variable ||
    plainItemsOf(file.definitionOf(assertion.actual))?.length !== 0 ||
    isNegated(file, call)
  ) {
    return undefined;
  }
  const isCheckedElsewhere = variable.references.some(({ identifier }) => {
    const other = assertionOn(file, identifier as Node);
    return (
      other &&
      other !== assertion.call &&
      enclosingFunctionOf(other) === enclosingFunctionOf(call) &&
      file.calledExportOf(other.arguments.at(-1)) !== 'everyItem'
    );
  });
  if (isCheckedElsewhere) return undefined;
  const write: Replacement['write'] = (writer) =>
    writer.call('allOf', writer.call('not', writer.call('empty')), writer.copy(call));
  return { node: call, messageId: 'emptyList', remedies: [{ node: call, write }] };
};

function assertionOn(file: SourceFile, identifier: Node): Call | undefined {
  let node = identifier;
  while (!callTaking(node) && rootOf(parentOf(node)) === identifier) node = parentOf(node);
  const call = callTaking(node);
  return call && readAssertThat(file, call)?.actual === node ? call : undefined;
}

const cookies: Trap = (file, call) => {
  const [header, value] = call.arguments;
  if (
    textConstantOf(file, header)?.toLowerCase() !== 'set-cookie' ||
    !file.calledExportOf(value) ||
    isNegated(file, call)
  ) {
    return undefined;
  }
  const texts = evaluatedPartsOf(value).flatMap((part) => {
    const constant = /Literal$/.test(part.type) ? constantOf(file, part)?.value : undefined;
    return constant instanceof RegExp
      ? constant.source.split(/\.[*+]\??/)
      : typeof constant === 'string'
        ? [constant]
        : [];
  });
  // A text that has the name and the attribute side by side cannot match across two cookies.
  const apart = texts.filter((text) => COOKIE_ATTRIBUTE.test(text) && !/^\^?[\w-]+=.*;/.test(text));
  if (apart.length === 0) return undefined;
  const [name, ...others] = texts.filter((text) => !apart.includes(text)).map((text) => /^([\w-]+)=$/.exec(text)?.[1]);
  const flags = apart.map((text) => COOKIE_FLAGS.get(text.replace(/^; */, '').toLowerCase()));
  const isClear = name !== undefined && others.length === 0 && flags.every(Boolean);
  const write: Replacement['write'] = (writer) =>
    writer.call('hasCookie', writer.text(name!), writer.call('hasProperties', `{ ${flags.join(', ')} }`));
  return { node: call, messageId: 'cookies', remedies: isClear ? [{ node: call, write }] : [] };
};

export const EXPECTED_VALUES: Traps = [
  [/^(is|equalTo)$/, comparedInstance],
  [/^hasDeepProperties$/, anyValue],
  [/^everyItem$/, emptyList],
  [/^hasHeader$/, cookies],
];
