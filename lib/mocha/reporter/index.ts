import { followMapsOfLoaders } from './loaders.js';
import { Reporter } from './reporter.js';

// Mocha loads its reporter before the specs, but creates it after them.
followMapsOfLoaders();

export default Reporter;
