package org.latchkey.demo.internal.shop;

/** Ends a request with a page that says, in a sentence, what went wrong. */
final class Problem extends Exception {
  private static final long serialVersionUID = 1L;

  final int status;
  final String title;
  final String sentence;

  Problem(int status, String title, String sentence) {
    super(sentence);
    this.status = status;
    this.title = title;
    this.sentence = sentence;
  }

  static Problem badRequest(String sentence) {
    return new Problem(400, "That did not work", sentence);
  }
}
