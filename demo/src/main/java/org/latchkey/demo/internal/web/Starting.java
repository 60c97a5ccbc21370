package org.latchkey.demo.internal.web;

import java.util.Map;

/** Stands in for every section until the demo is ready. */
final class Starting implements Section {
  private final Templates templates =
      new Templates(Templates.SHARED, Map.of("home", "/", "icon", "/design/icon.svg"));

  @Override
  public String path() {
    return "/";
  }

  @Override
  public Templates templates() {
    return templates;
  }

  @Override
  public String permissions() {
    return "form-action 'none'";
  }

  @Override
  public void answer(Exchange exchange) throws Problem {
    throw new Problem(503, "title.starting", "problem.starting");
  }
}
