package org.latchkey.demo.internal.shop;

/**
 * How the pages' instructions call {@code latchkey}, so that they work where the demo was started.
 *
 * @param adminLauncher the same, with what {@code invite} needs to find this demo
 */
public record Terminal(String launcher, String adminLauncher) {}
