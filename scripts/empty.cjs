// Stands in for a package that is left out of the bundles.
module.exports = {};
