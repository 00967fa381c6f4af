export type Supplier = object;
