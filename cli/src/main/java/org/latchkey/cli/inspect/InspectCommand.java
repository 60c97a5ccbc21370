package org.latchkey.cli.inspect;

import picocli.CommandLine.Command;

/** {@code latchkey inspect}. */
@Command(
    name = "inspect",
    description = "Print and check protocol messages, offline.",
    synopsisSubcommandLabel = "FORMAT",
    subcommands = {
      InspectUafCommand.class,
      InspectIdemixCommand.class,
      InspectUProveCommand.class,
      InspectPassportCommand.class
    })
public final class InspectCommand {
  InspectCommand() {}
}
