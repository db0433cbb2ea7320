import { fieldKeysOf } from '../../values/classes.js';
import { type DomNode, ELEMENT_NODE } from '../../values/dom.js';
import { isSame } from '../../values/replay.js';
import type { Rule } from '../walk.js';
import { byView } from './fields.js';

/** The rule for objects that stand for one primitive, and so differ as wholes. */
function byContent<T extends object>(contentOf: (value: T) => unknown): Rule<T> {
  return {
    compare: (actual, expected, walk) =>
      Object.is(contentOf(actual), contentOf(expected)) || walk.changed(actual, expected),
    hash: (value, digest) => digest.of(contentOf(value)),
  };
}

export const DATE = /* @__PURE__ */ byContent((date: Date) => Date.prototype.getTime.call(date));
export const BOXED = /* @__PURE__ */ byContent((box: object) => box.valueOf());
export const WEB_URL = /* @__PURE__ */ byContent((url: { href: string }) => url.href);

export const REGEXP: Rule<RegExp> = {
  compare: (actual, expected, walk) =>
    actual.source === expected.source && actual.flags === expected.flags
      ? walk.part('lastIndex', actual.lastIndex, expected.lastIndex)
      : walk.changed(actual, expected),
  hash: (pattern, digest) => digest.of(pattern.source),
};

export const ERROR = /* @__PURE__ */ byView((error: Record<PropertyKey, unknown>) => {
  const standard = ['name', 'message', 'cause', 'errors'].filter((key) => key in error);
  const keys = [...standard, ...fieldKeysOf(error).filter((key) => key !== 'stack')];
  return Object.fromEntries(keys.map((key) => [key, error[key]]));
});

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
