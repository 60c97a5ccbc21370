package org.latchkey.mc.internal.wire;

/** Makes one HTTP call within a limit of time and size, and follows no redirect. */
public interface Transport {
  Reply send(Call call) throws OperatorFault;
}
