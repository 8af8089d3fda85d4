// The host, for Neovim's Node provider.
module.exports = require("../../../dist/provider.cjs");
