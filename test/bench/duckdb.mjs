// Runs one query in DuckDB, writes its result as CSV, and prints the seconds that this took. Starting
// Node and loading the library are left out of the time.
//
//     node duckdb.mjs FOLDER-WITH-NODE-MODULES SQL OUTPUT
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [folder, query, output] = process.argv.slice(2);
const { DuckDBInstance } = createRequire(resolve(folder, "index.js"))("@duckdb/node-api");
const connection = await (await DuckDBInstance.create(":memory:")).connect();

const start = performance.now();
await connection.run(`COPY (${query}) TO '${output}' (FORMAT csv, HEADER false, USE_TMP_FILE false)`);
console.log((performance.now() - start) / 1000);
