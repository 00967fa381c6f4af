export interface FileFacts {
  name: string;
  size: number;
  /** By the place's own clock. */
  modifiedAt: Date;
}

export type Folder = "in" | "out" | "done" | "failed";

/** A name has no slash, no backslash and no control character, and is not `.` or `..`. */
export type FilePath = readonly [Folder, name: string];

/**
 * An open place. Its methods run one at a time, and create a folder that is missing. They throw `TryAgainError` or
 * `ActionNeededError`. Another program may take a file away at any moment, so a missing one is never an error.
 */
export interface Files {
  /** Regular files only: no folders and no links. `passOver` gets the names that cannot be used, as those that are no UTF-8. */
  list(folder: Folder, passOver?: (name: string) => void): Promise<FileFacts[]>;
  find(path: FilePath): Promise<FileFacts | undefined>;
  /** Throws a `FileError` for a file that is larger, without loading it. */
  read(path: FilePath, maxBytes: number): Promise<Buffer | undefined>;
  /** Straight to that name, replacing what is there. */
  write(path: FilePath, content: Uint8Array): Promise<void>;
  /** In one step, to a name that is free. False if the file is gone. */
  move(from: FilePath, to: FilePath): Promise<boolean>;
  remove(path: FilePath): Promise<void>;
}

/** A folder on this machine or on a partner's server. */
export interface Place {
  /** Opens it for the time of the work. */
  use<Result>(work: (files: Files) => Promise<Result>): Promise<Result>;
}
