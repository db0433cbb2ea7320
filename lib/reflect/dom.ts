/** The part of the DOM that is read here, so that the package needs no DOM types. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly childNodes: Iterable<DomNode>;
  readonly namespaceURI?: string | null;
  readonly attributes?: Iterable<{ readonly name: string; readonly value: string }>;
  readonly outerHTML?: string;
  readonly documentElement?: DomNode | null;
}

export const ELEMENT_NODE = 1;
