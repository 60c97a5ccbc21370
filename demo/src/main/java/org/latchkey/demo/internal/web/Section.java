package org.latchkey.demo.internal.web;

import java.io.IOException;

/** A part of the site, with pages and words of its own. */
public interface Section {
  /** Where its addresses begin, with a final slash. */
  String path();

  Templates templates();

  /** What its pages may do beyond showing the site's styles and images, as CSP directives. */
  String permissions();

  void answer(Exchange exchange) throws IOException, Problem;
}
