import { mkdir, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import type { FilesView } from "../admin/api/operation.js";
import type { Report } from "./output.js";

export async function saveFiles({ files }: FilesView, directory = "."): Promise<Report> {
  await mkdir(directory, { recursive: true });
  const paths: string[] = [];
  for (const { filename, content } of files) {
    const path = join(directory, basename(filename));
    await writeFile(path, Buffer.from(content, "base64"));
    paths.push(path);
  }
  return { json: { paths }, lines: paths.map((path) => `Saved ${path}.`) };
}
