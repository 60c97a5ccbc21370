package org.latchkey.tests.bench;

/**
 * CPU time, user and system, in milliseconds.
 *
 * @param server all of Keycloak's process
 * @param compiler the part of that which went to the JIT compiler
 */
record Cpu(long server, long compiler, long database) {
  Cpu minus(Cpu earlier) {
    return new Cpu(
        server - earlier.server, compiler - earlier.compiler, database - earlier.database);
  }
}
