import { isIP } from "node:net";
import { type Client, FTPError } from "basic-ftp";
import { ActionNeededError } from "../../shops/errors.js";
import type { ServerAddress } from "./address.js";
import { codeOf, interrupted, loginRefused } from "./failures.js";
import { isPrivateKey, type Login } from "./login.js";

const IMPLICIT_TLS_PORT = 990;
const CERTIFICATE_FAULTS = /CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|INVALID_(CA|PURPOSE)/;

/** In FTP, a reply from 400 on is a passing fault, and one from 500 on is final. */
export function isFinalReply(error: unknown): error is FTPError {
  return error instanceof FTPError && error.code >= 500;
}

/** For `catch`: throws `failure` in place of a final reply. */
export function onFinalReply(failure: Error): (error: unknown) => never {
  return (error) => {
    throw isFinalReply(error) ? failure : error;
  };
}

export async function logIn(client: Client, address: ServerAddress, { user, secret }: Login): Promise<void> {
  const { protocol, host, port } = address;
  if (isPrivateKey(secret)) {
    throw new ActionNeededError("A private key works only with SFTP.", "Enter the user's password.");
  }
  if (protocol === "ftps") await connectSecurely(client, address);
  else await client.connect(host, port);
  await client.login(user, secret).catch((error: unknown) => {
    // ProFTPD turns away one client too many with the code of a wrong password.
    const isFull = isFinalReply(error) && /too many|maximum number/i.test(error.message);
    if (isFull) throw interrupted(host, "too many connections");
    if (isFinalReply(error) && protocol === "ftp" && /TLS|SSL|encrypt/i.test(error.message)) {
      throw new ActionNeededError(`The server ${host} demands encryption.`, "Start the address with ftps://.");
    }
    throw isFinalReply(error) ? loginRefused(host) : error;
  });
  await client.useDefaultSettings();
  // The library has asked for this too, but goes on if the server says no.
  if (protocol === "ftps") await client.send("PROT P").catch(onFinalReply(noTls(host)));
}

async function connectSecurely(client: Client, { host, port }: ServerAddress): Promise<void> {
  // Data connections get the same options.
  const tls = { host, servername: isIP(host) ? undefined : host, rejectUnauthorized: true };
  try {
    if (port === IMPLICIT_TLS_PORT) {
      await client.connectImplicitTLS(host, port, tls);
    } else {
      await client.connect(host, port);
      await client.useTLS(tls).catch(onFinalReply(noTls(host)));
    }
  } catch (error) {
    const code = String(codeOf(error));
    if (!CERTIFICATE_FAULTS.test(code)) throw error;
    throw new ActionNeededError(
      `The certificate of ${host} is not trusted (${code}).`,
      "Check the address, or ask the partner for a valid certificate.",
    );
  }
}

function noTls(host: string): ActionNeededError {
  return new ActionNeededError(
    `The server ${host} refuses to encrypt the connection.`,
    "Ask the partner to switch on TLS, for data connections too.",
  );
}
