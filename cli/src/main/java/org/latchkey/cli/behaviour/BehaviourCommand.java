package org.latchkey.cli.behaviour;

import picocli.CommandLine.Command;

/** {@code latchkey behaviour}. */
@Command(
    name = "behaviour",
    description = "Score recorded typing, swipes and gait, offline.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = ScoreCommand.class)
public final class BehaviourCommand {
  BehaviourCommand() {}
}
