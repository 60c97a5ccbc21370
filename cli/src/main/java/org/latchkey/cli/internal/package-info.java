/** What every subcommand shares: streams, exit codes and the reading of users' files. */
@NullMarked
package org.latchkey.cli.internal;

import org.jspecify.annotations.NullMarked;
