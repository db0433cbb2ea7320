export { mochaGlobalSetup } from './check-snapshots.js';
export { mochaHooks } from './plugin.js';
