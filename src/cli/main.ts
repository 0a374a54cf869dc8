#!/usr/bin/env node
import { run } from './all-commands';

// Ending by itself, Node would first take its heap apart.
void run(process.argv.slice(2)).then(() => process.exit());
