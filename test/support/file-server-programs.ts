import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";

export function findProgram(name) {
  return [...process.env.PATH.split(delimiter), "/usr/sbin"].map((folder) => join(folder, name)).find(existsSync);
}

function save(folder, name, lines) {
  writeFileSync(join(folder, name), `${lines.flat().join("\n")}\n`, { mode: 0o600 });
  return join(folder, name);
}

export function makeKey(folder, name, ...options) {
  const file = join(folder, name);
  execFileSync("ssh-keygen", ["-q", "-N", "", "-f", file, ...options]);
  return {
    file,
    privateKey: readFileSync(file, "utf8"),
    publicKey: readFileSync(`${file}.pub`, "utf8").trim(),
    fingerprint: execFileSync("ssh-keygen", ["-lf", file], { encoding: "utf8" }).split(" ")[1],
  };
}

const certificate = () => ["cert.pem", "key.pem"].map((name) => join(process.env.TEST_SCRATCH, name));

// Each writes a configuration to `scratch`, and gives the login and the command that serves one connection.

function proftpd({ protocol, scratch, home, port, password, hostKeys, userKey, config }) {
  const { uid, gid, username } = userInfo();
  const hash = execFileSync("openssl", ["passwd", "-6", "-stdin"], { input: password, encoding: "utf8" }).trim();
  const [cert, key] = certificate();
  const byProtocol = {
    ftp: () => [],
    ftps: () => [
      "LoadModule mod_tls.c",
      "TLSEngine on",
      "TLSRequired on",
      `TLSRSACertificateFile ${cert}`,
      `TLSRSACertificateKeyFile ${key}`,
    ],
    sftp: () => [
      "LoadModule mod_sftp.c",
      "SFTPEngine on",
      ...hostKeys.map(({ file }) => `SFTPHostKey ${file}`),
      `SFTPAuthorizedUserKeys file:${save(scratch, "keys", [execFileSync("ssh-keygen", ["-ef", userKey.file])])}`,
    ],
  };
  const file = save(scratch, "proftpd.conf", [
    ["ServerType inetd", "DefaultAddress 127.0.0.1", `Port ${port}`, "DefaultServer on", "UseIPv6 off"],
    ["UseReverseDNS off", "DelayEngine off", "DelayTable none", "ControlsEngine off", "CapabilitiesEngine off"],
    ["ScoreboardFile off", "WtmpLog off", "TransferLog none", `SystemLog ${join(scratch, "log")}`],
    [`User ${username}`, `Group ${execFileSync("id", ["-gn"], { encoding: "utf8" }).trim()}`],
    ["AuthOrder mod_auth_file.c", "AuthPAM off", "RequireValidShell off", "UseFtpUsers off", "RootLogin on"],
    `AuthUserFile ${save(scratch, "users", [`partner:${hash}:${uid}:${gid}::${home}:/bin/false`])}`,
    ["AllowOverwrite on", "ModulePath /usr/lib/proftpd"],
    byProtocol[protocol](),
    config,
  ]);
  return { apiUser: "partner", apiKey: password, options: ["-c", file] };
}

/** Its anonymous user with a password is the only one that needs neither a system user nor PAM. */
function vsftpd({ protocol, scratch, home, password, config }) {
  const [cert, key] = certificate();
  const on = (...names) => names.map((name) => `${name}=YES`);
  const file = save(scratch, "vsftpd.conf", [
    ["listen=NO", "seccomp_sandbox=NO", "anon_world_readable_only=NO", `anon_root=${home}`, "delay_failed_login=0"],
    on("run_as_launching_user", "anonymous_enable", "secure_email_list_enable", "write_enable"),
    on("anon_upload_enable", "anon_mkdir_write_enable", "anon_other_write_enable"),
    `ftp_username=${userInfo().username}`,
    `nopriv_user=${userInfo().username}`,
    `email_password_file=${save(scratch, "passwords", [password])}`,
    protocol === "ftps" ? on("ssl_enable", "allow_anon_ssl", "force_anon_logins_ssl", "force_anon_data_ssl") : [],
    [`rsa_cert_file=${cert}`, `rsa_private_key_file=${key}`],
    config,
  ]);
  return { apiUser: "anonymous", apiKey: password, options: [file] };
}

/** It has no virtual users, so the one who runs the tests logs in with a new key, and gets SFTP only. */
function sshd({ scratch, home, hostKeys, userKey, config }) {
  const file = save(scratch, "sshd.conf", [
    hostKeys.map(({ file }) => `HostKey ${file}`),
    [`AuthorizedKeysFile ${userKey.file}.pub`, "AuthenticationMethods publickey", "StrictModes no", "UsePAM no"],
    ["Subsystem sftp internal-sftp", `ForceCommand internal-sftp -d ${home}`, "DisableForwarding yes"],
    "PermitUserRC no",
    config,
  ]);
  return { apiUser: userInfo().username, apiKey: userKey.privateKey, options: ["-i", "-f", file] };
}

export const PROGRAMS = { proftpd, vsftpd, sshd };
