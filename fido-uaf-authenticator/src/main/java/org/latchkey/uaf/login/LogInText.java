package org.latchkey.uaf.login;

import java.util.List;
import org.latchkey.login.handoff.Service;
import org.latchkey.login.text.Wording;

/** What a device signs to log in: the service, where it lives, and what it will learn. */
final class LogInText {
  private LogInText() {}

  static String of(Wording wording, Service service, List<String> attributes) {
    String name = service.nameAndHost();
    return attributes.isEmpty()
        ? wording.format("latchkeyLogInTo", name)
        : wording.format("latchkeyLogInAndShare", name, String.join(", ", attributes));
  }
}
