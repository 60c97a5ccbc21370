package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

record MatchCriteria() {
  static MatchCriteria of(List<Aaid> aaids, List<Bytes> keyIds) {
    throw new UnsupportedOperationException();
  }

  static MatchCriteria read(Json json) throws FormatException {
    throw new UnsupportedOperationException();
  }

  boolean matches(Candidate candidate) {
    throw new UnsupportedOperationException();
  }

  ObjectNode toJson() {
    throw new UnsupportedOperationException();
  }
}
