/**
 * Node's `process`, if the host has one. A bundler's replacement for it has only a few members.
 *
 * @internal
 */
export function hostProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}

/** Loads a Node module, on Node 20.16 or later. An import would stop the package from running in browsers. */
export function builtInModule<Module>(name: string): Module | undefined {
  return hostProcess()?.getBuiltinModule?.(`node:${name}`) as Module | undefined;
}

/** Whether the runner has set an environment variable. Each is read once, since reading is slow. */
export function environmentHas(name: string): boolean {
  return (environment[name] ??= environmentVariable(name) !== undefined);
}

export function environmentVariable(name: string): string | undefined {
  // Deno would ask for a permission.
  return 'Deno' in globalThis ? undefined : hostProcess()?.env?.[name];
}

const environment: Record<string, boolean | undefined> = {};

/** The key of the method by which an object tells Node's inspector how to print it. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');
