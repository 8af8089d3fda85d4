#!/usr/bin/env node
// Copied to dist/ under each bundle's name. Runs that bundle from its compiled form, which spares V8 most of the
// start-up. V8 checks the compiled form itself, and compiles anew under another version of Node.
const fs = require("node:fs");
const vm = require("node:vm");

const bundle = __filename.replace(/\.cjs$/, ".bundle");
const source = fs.readFileSync(bundle, "latin1");
const compiled = `${bundle}.${source.slice(-16)}`;
const cachedData = fs.existsSync(compiled) ? fs.readFileSync(compiled) : undefined;
const program = new vm.Script(source, { filename: bundle, cachedData }).runInThisContext();
program(require, module, __filename, __dirname);
