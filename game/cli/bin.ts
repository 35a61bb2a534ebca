#!/usr/bin/env node
/** The entry point of the `verbtree` command. From Node 22 on, Node keeps the code that it compiles for the next start. */

import module from "node:module";

if ("enableCompileCache" in module && typeof module.enableCompileCache === "function") module.enableCompileCache();
await import("./main.ts");
