package org.latchkey.cli.sandbox;

import picocli.CommandLine.Command;

/** {@code latchkey sandbox}. */
@Command(
    name = "sandbox",
    description = "Stand at the counter of the demo's sandbox.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {InboxCommand.class, ReplaceSimCommand.class})
public final class SandboxCommand {}
