/** Packaging writes a digest of all files here, by which a worker knows a page of another version. */
export const VERSION = "UNPACKED";
