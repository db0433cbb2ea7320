import { isObject } from '../guards.js';

/** The step from a Map to the value that it has under `key`. */
export class MapKey {
  constructor(readonly key: unknown) {}
}

/** The step from a set to one of its members. */
export class Member {
  constructor(readonly member: unknown) {}
}

export type Step = PropertyKey | MapKey | Member;

/** The property key or the Map key of a step. */
export function keyOf(step: unknown): unknown {
  return isObject(step) && 'key' in step ? step.key : step;
}

/** The last step of a path, linked to those before it so that deep paths share their start. The root is `undefined`. */
export interface Path {
  readonly step: Step;
  readonly parent: Path | undefined;
}

/** The path to each step in turn, the first step first. */
export function prefixesOf(path: Path | undefined): Path[] {
  const prefixes: Path[] = [];
  for (let at = path; at; at = at.parent) prefixes.push(at);
  return prefixes.reverse();
}

export function stepsOf(path: Path | undefined): Step[] {
  return prefixesOf(path).map(({ step }) => step);
}
