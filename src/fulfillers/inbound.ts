export type Inbound = object;
