package org.latchkey.wallet;

import java.util.List;

/** What one kind of request asks, and of whom. An instance has already checked its request. */
interface Question {
  /** What the user must see before approving. */
  String text();

  /** The accounts that could answer. */
  List<Account> accounts();
}
