/** A file cannot be read as it is. The message is its cause, and the remedy where that is not obvious. */
export class FileError extends Error {
  override readonly name: string = "FileError";

  constructor(
    readonly problem: string,
    readonly line?: number,
  ) {
    super(line === undefined ? problem : `Line ${line}: ${problem}`);
  }
}

/** It ends in the middle of something, as a file does that is still being written. */
export class CutOffError extends FileError {}
