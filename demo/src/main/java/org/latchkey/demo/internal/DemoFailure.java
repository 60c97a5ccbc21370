package org.latchkey.demo.internal;

/** Ends the demo with an exit code, a stable error code and a sentence that names the cause. */
final class DemoFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int exitCode;
  final String code;
  final String sentence;

  private DemoFailure(int exitCode, String code, String sentence) {
    super(sentence);
    this.exitCode = exitCode;
    this.code = code;
    this.sentence = sentence;
  }

  static DemoFailure refused(String code, String sentence) {
    return new DemoFailure(1, code, sentence);
  }

  static DemoFailure wrongCall(String sentence) {
    return new DemoFailure(2, "wrong_call", sentence);
  }

  static DemoFailure unreadable(String sentence) {
    return new DemoFailure(2, "unreadable", sentence);
  }
}
