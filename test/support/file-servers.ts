import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram, makeKey, PROGRAMS } from "./file-server-programs.js";

const isRoot = process.getuid?.() === 0;

export const hasFileServers =
  ["proftpd", "ssh-keygen", "openssl", ...(isRoot ? ["setpriv"] : [])].every(findProgram) &&
  existsSync("/usr/lib/proftpd/mod_sftp.so");
export const hasVsftpd = hasFileServers && Boolean(findProgram("vsftpd"));
/** On request only, since sshd lets in no account that is locked, as those of most CI runners are. */
export const hasSshd = hasFileServers && Boolean(process.env.TEST_SSHD);

/** Takes from root the right to ignore permissions, so that a test can deny a file to the server. */
const WITHOUT_PRIVILEGE = isRoot ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];

/**
 * A real server, which serves `folder` at `settings.apiUrl`. As under inetd, each connection gets a process of its
 * own, so there is no race for the port and no start to wait for. `config` are further lines for that program.
 */
export async function startFileServer(
  protocol: "sftp" | "ftp" | "ftps",
  { program = "proftpd", config = [], hostKeyTypes = ["ecdsa"] } = {},
) {
  const scratch = mkdtempSync(join(tmpdir(), "shopimporter-files-"));
  const home = join(scratch, "home");
  const folder = join(home, "exchange");
  mkdirSync(folder, { recursive: true });
  const keyOf = (name, type) => makeKey(scratch, name, "-t", type, "-m", "PEM", ...(type === "rsa" ? ["-b2048"] : []));
  const hostKeys = protocol === "sftp" ? hostKeyTypes.map((type) => keyOf(type, type)) : [];
  const userKey = protocol === "sftp" ? makeKey(scratch, "user", "-t", "ecdsa") : undefined;

  const listener = createServer({ pauseOnConnect: true, noDelay: true }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  const setup = { protocol, scratch, home, port, password: randomUUID(), hostKeys, userKey, config };
  const { options, ...login } = PROGRAMS[program](setup);
  const [command, ...rest] = [...WITHOUT_PRIVILEGE, findProgram(program), ...options];

  const sessions = new Set();
  listener.on("connection", (socket) => {
    const session = spawn(command, rest, { stdio: [socket, socket, "ignore"], detached: true });
    sessions.add(session.on("exit", () => sessions.delete(session)));
    socket.destroy();
  });

  /** Resolves once no client is connected. */
  const idle = () => Promise.all([...sessions].map((session) => once(session, "exit")));
  const signal = (name) => {
    for (const { pid } of sessions) process.kill(-pid, name);
  };
  async function dropConnections() {
    signal("SIGKILL");
    await idle();
  }

  return {
    settings: { apiUrl: `${protocol}://127.0.0.1:${port}${folder}`, ...login, hostKey: hostKeys[0]?.fingerprint },
    folder,
    hostKeys,
    userKey,
    idle,
    dropConnections,
    /** The connections stay open, and get no more answers. */
    freeze: () => signal("SIGSTOP"),
    async stop() {
      listener.close();
      await dropConnections();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}
