// The package has types of its own from 1.6.0 on, but that version crashes Node 20 on loading.
declare module "fs-native-extensions" {
  export function tryLock(fileDescriptor: number): boolean;
}
