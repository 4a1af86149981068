/** A Virtuoso of the test's own, in a temporary folder, with both ports on loopback. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Virtuoso {
  url: string;
  stop(): Promise<void>;
}

/** `maxRows` is where it cuts a result short. */
export async function startVirtuoso({ maxRows }: { maxRows: number }): Promise<Virtuoso> {
  const [sqlPort, httpPort] = await freePorts(2);
  const folder = mkdtempSync(join(tmpdir(), 'tercet-virtuoso-'));
  const settings = `
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
NumberOfBuffers = 10000
CheckpointInterval = 0
SchedulerInterval = 0
[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = ${maxRows}
`;
  writeFileSync(join(folder, 'virtuoso.ini'), settings);
  const server = spawn('virtuoso-t', ['+configfile', 'virtuoso.ini', '+foreground'], { cwd: folder });
  const closed = new Promise((resolve) => server.on('close', resolve));
  async function stop() {
    server.kill('SIGKILL');
    await closed;
    rmSync(folder, { recursive: true });
  }

  try {
    let log = '';
    await new Promise<void>((resolve, reject) => {
      const read = (chunk: Buffer) => /\d Server online at/.test((log += chunk)) && resolve();
      server.stdout.on('data', read);
      server.stderr.on('data', read);
      server.on('error', reject).on('exit', () => reject(new Error(`Virtuoso did not start.\n${log}`)));
    });
    // A new database's own default account lets the anonymous endpoint write.
    const grant = `exec=GRANT SPARQL_UPDATE TO "SPARQL"; DB.DBA.RDF_DEFAULT_USER_PERMS_SET('nobody', 7);`;
    execFileSync('isql-vt', [`127.0.0.1:${sqlPort}`, 'dba', 'dba', grant]);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: `http://127.0.0.1:${httpPort}/sparql`, stop };
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
