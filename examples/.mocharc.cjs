// In a project that has installed charmest, the two names need no resolving.
module.exports = {
  require: require.resolve('charmest/mocha'),
  reporter: require.resolve('charmest/reporter'),
  import: 'tsx/esm',
  extension: ['spec.ts'],
};
