import { type DomNode, ELEMENT_NODE } from '../../reflect/dom.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { isSame } from '../../reflect/replay.js';
import type { Rule, Walk } from '../walk.js';
import { byView, compareFields } from './fields.js';

/** The rule for objects that stand for one primitive, and so differ as wholes. */
function byContent<T extends object>(contentOf: (value: T) => unknown): Rule<T> {
  return {
    compare: (actual, expected, walk) =>
      Object.is(contentOf(actual), contentOf(expected)) || walk.changed(actual, expected),
    hash: (value, digest) => digest.of(contentOf(value)),
  };
}

const timeOf = (date: object): number => Date.prototype.getTime.call(date);

/** As `byContent` would make it, but with code of its own for the engine to tune, since dates are so common. */
export const DATE: Rule = {
  compare: (actual, expected, walk) => Object.is(timeOf(actual), timeOf(expected)) || walk.changed(actual, expected),
  hash: (date, digest) => digest.of(timeOf(date)),
};

export const BOXED = /* @__PURE__ */ byContent((box: object) => box.valueOf());
export const WEB_URL = /* @__PURE__ */ byContent((url: { href: string }) => url.href);

export const REGEXP: Rule<RegExp> = {
  compare: (actual, expected, walk) =>
    actual.source === expected.source && actual.flags === expected.flags
      ? walk.part('lastIndex', actual.lastIndex, expected.lastIndex)
      : walk.changed(actual, expected),
  hash: (pattern, digest) => digest.of(pattern.source),
};

type Fields = Record<PropertyKey, unknown>;

const STANDARD_KEYS: readonly (string | symbol)[] = ['name', 'message', 'cause', 'errors'];

function otherKeysOf(error: object): (string | symbol)[] {
  const keys = fieldKeysOf(error);
  return keys.length === 0 ? keys : keys.filter((key) => key !== 'stack' && !STANDARD_KEYS.includes(key));
}

/** An error's standard properties count whether or not they are enumerable, and its stack never does. */
export const ERROR: Rule<Fields> = {
  compare: (actual, expected, walk) =>
    walk.part('name', actual.name, expected.name) &&
    walk.part('message', actual.message, expected.message) &&
    compareOptional('cause', 'cause' in actual, 'cause' in expected, actual, expected, walk) &&
    compareOptional('errors', 'errors' in actual, 'errors' in expected, actual, expected, walk) &&
    compareFields(actual, expected, walk, otherKeysOf),
  hash: (error, digest) =>
    otherKeysOf(error).reduce(
      (hash, key) => (hash + digest.of(error[key])) | 0,
      digest.of(error.name) + digest.of(error.message) + digest.of(error.cause) + digest.of(error.errors),
    ),
};

function compareOptional(
  key: string,
  isThere: boolean,
  isWanted: boolean,
  actual: Fields,
  expected: Fields,
  walk: Walk,
): boolean {
  if (isThere) return isWanted ? walk.part(key, actual[key], expected[key]) : walk.unexpected(key, actual[key]);
  return !isWanted || walk.missing(key, expected[key]);
}

/** By name, in any order. Only `set-cookie` comes more than once, and no header can hold a line break. */
export const HEADERS = /* @__PURE__ */ byView((headers: Iterable<[string, string]>) => {
  const byName = new Map<string, string>();
  for (const [name, value] of headers) byName.set(name, byName.has(name) ? `${byName.get(name)}\n${value}` : value);
  return Object.fromEntries(byName);
});

type Form = Iterable<[string, unknown]>;
const entriesOf = (form: Form): object[] => [...form].map(([name, value]) => ({ [name]: value }));

/** URLSearchParams and FormData, whose names repeat and whose order is sent. */
export const FORM: Rule<Form> = {
  compare: (actual, expected, walk) => walk.items(entriesOf(actual), entriesOf(expected)),
  hash: (form, digest) => digest.of(entriesOf(form)),
};

/** What `isEqualNode` looks at, and what it overlooks: a template's content and what was typed into a control. */
export const NODE = /* @__PURE__ */ byView((node: DomNode & Record<string, unknown>) => {
  const { nodeName, nodeValue, namespaceURI, attributes = [] } = node;
  const childNodes = [...node.childNodes];
  if (node.nodeType !== ELEMENT_NODE) {
    return { nodeName, nodeValue, publicId: node.publicId, systemId: node.systemId, childNodes };
  }
  const tag = nodeName.toLowerCase();
  return {
    nodeName,
    namespaceURI,
    attributes: Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
    childNodes,
    ...(tag === 'template' && { content: node.content }),
    ...(['input', 'select', 'textarea'].includes(tag) && { value: node.value, checked: node.checked }),
  };
});

export const UNREADABLE: Rule = {
  compare: (actual, expected, walk) => walk.changed(actual, expected, 'unreadable'),
  hash: (value, digest) => digest.ofIdentity(value),
};

export const ITERATOR: Rule = {
  compare: (actual, expected, walk) => isSame(actual, expected) || walk.changed(actual, expected, 'unreadable'),
  hash: () => 0,
};
