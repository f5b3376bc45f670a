#!/usr/bin/env node
// The command and the server are a bundle each, so that `check` doesn't load the LSP library.
import { asksForServer } from "./host/channels";

interface Bundle {
  main(args: string[]): Promise<void>;
}

const args = process.argv.slice(2);
const bundle = asksForServer(args) ? "./server.js" : "./cli.js";
void (module.require(bundle) as Bundle).main(args);
