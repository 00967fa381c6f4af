import { type Client, type FileInfo, FTPError, parseList } from "basic-ftp";

/** The regular files in the client's working folder, with those whose name starts with a dot. */
export async function listFiles(client: Client): Promise<FileInfo[]> {
  const { socket } = client.ftp;
  let replies = "";
  const note = (text: string): void => {
    replies += text;
  };
  client.parseList = parseLines;
  socket.on("data", note);
  // Without a path, since servers take one with a space or a `*` for options or a pattern.
  const entries = await client.list().finally(() => socket.off("data", note));
  // vsftpd reports success and no files for a folder that it may not read, and the library keeps the reply to itself.
  const [failure] = /^226 .*failed to open directory.*/m.exec(replies) ?? [];
  if (failure) throw new FTPError({ code: 550, message: failure });
  return entries.filter(({ isFile }) => isFile);
}

/** The library judges a listing's format by its last line, which may be the rest of a name with a line break. */
function parseLines(listing: string): FileInfo[] {
  const lines = listing.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("total"));
  const understood = lines.flatMap((line) => {
    try {
      return [parseList(line)];
    } catch {
      return [];
    }
  });
  if (understood.length > 0 || lines.length === 0) return understood.flat();
  throw new FTPError({ code: 550, message: "the listing has an unknown format" });
}
