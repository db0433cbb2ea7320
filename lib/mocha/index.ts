export { mochaHooks } from './plugin.js';
