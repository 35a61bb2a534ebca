#!/usr/bin/env node
// The `verbtree` command, as dist/verbtree.js. It runs the bundle with V8's compiled code for it, which halves the
// time to start. Under another version of Node that code is refused, and the bundle is compiled as usual.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/main.js`;
let cachedData;
try {
  cachedData = readFileSync(`${filename}.cache`);
} catch {
  // The build has not written it yet.
}
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
script.runInThisContext()(require, require("node:url").pathToFileURL(filename).href, (address) => import(address));
module.exports = script;
