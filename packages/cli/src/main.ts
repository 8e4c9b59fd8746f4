#!/usr/bin/env node
import { ALL_COMMANDS, CLIENT_COMMANDS } from "./built-files.ts";

// Nearly all that a command writes is about patients, so it is for its owner alone.
process.umask(0o077);

const callsGateway = ["campaign", "staff", "audit"].includes(process.argv[2]);
await import((callsGateway ? CLIENT_COMMANDS : ALL_COMMANDS).href);
