#!/usr/bin/env node
// Copied to dist/ under each program's name. Runs the bundle of that name from its compiled form, which spares V8 most
// of the start-up. V8 checks the compiled form itself, and compiles anew under another version of Node.
const fs = require("node:fs");
const vm = require("node:vm");

// Optimising costs more than it gains in the half second that most blogs take to index, so it is put off.
require("node:v8").setFlagsFromString("--interrupt-budget=2000000");

const bundle = __filename.replace(/\.cjs$/, ".bundle");
const source = fs.readFileSync(bundle, "latin1");
const compiled = `${bundle}.${source.slice(-16)}`;
const cachedData = fs.existsSync(compiled) ? fs.readFileSync(compiled) : undefined;
new vm.Script(source, { filename: bundle, cachedData }).runInThisContext()(require, module, __filename, __dirname);
