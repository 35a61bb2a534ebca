#!/usr/bin/env node
// The `verbtree` command, as dist/verbtree.js. Its code is in packs, each read when first needed, with the code that V8
// compiled for it in the build. Under another version of Node that is refused, and the pack is compiled as usual.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const packs = new Map();

function openPack(name) {
  const filename = `${__dirname}/command/${name}.js`;
  let cachedData;
  try {
    cachedData = readFileSync(`${filename}.cache`);
  } catch {
    // The build has not run this pack.
  }
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const pack = { script, chunks: script.runInThisContext(), exports: [] };
  packs.set(name, pack);
  return pack;
}

/** What the chunks see of the world outside them. */
const host = {
  folder: __dirname,
  importModule: (address) => import(address),
  json: (file) => JSON.parse(readFileSync(`${__dirname}/command/${file}`, "utf8")),
  chunk(name, index) {
    const { chunks, exports } = packs.get(name) ?? openPack(name);
    exports[index] ??= chunks[index](require, host) ?? {};
    return exports[index];
  },
};

module.exports = packs;
host.chunk(require("node:path").basename(__filename, ".js"), 0);
