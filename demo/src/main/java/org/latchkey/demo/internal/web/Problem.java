package org.latchkey.demo.internal.web;

/** Ends a request with a page that says, in a sentence, what went wrong. */
public final class Problem extends Exception {
  private static final long serialVersionUID = 1L;

  final int status;
  private final String title;
  private final String sentence;
  private final String[] arguments;

  /** {@code title} and {@code sentence} are keys of messages, and both take the arguments. */
  public Problem(int status, String title, String sentence, String... arguments) {
    super(sentence);
    this.status = status;
    this.title = title;
    this.sentence = sentence;
    this.arguments = arguments.clone();
  }

  public static Problem badRequest(String sentence, String... arguments) {
    return new Problem(400, "title.badRequest", sentence, arguments);
  }

  public static Problem notFound() {
    return new Problem(404, "title.notFound", "problem.notFound");
  }

  String title(Messages text) {
    return text.get(title, arguments);
  }

  String sentence(Messages text) {
    return text.get(sentence, arguments);
  }
}
