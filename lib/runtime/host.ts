interface Host {
  readonly process?: { getBuiltinModule?(name: string): unknown };
}

/** A module of Node, from its release 20.16 on. An import would keep the package from running in browsers. */
export function builtInModule<Module>(name: string): Module | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(`node:${name}`) as Module | undefined;
}
