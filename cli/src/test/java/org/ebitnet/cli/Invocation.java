package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one command, run in this JVM, printed and returned. */
record Invocation(int code, String out, String err) {
  static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Ebitnet.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(code, out.toString(), err.toString());
  }

  /** Standard output, of a command that must have succeeded. */
  String text() {
    assertThat(code).as(err).isZero();
    return out;
  }

  /** Standard output, which must be one JSON value alone. */
  JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(text());
    } catch (JsonProcessingException cause) {
      throw new AssertionError(out, cause);
    }
  }

  String digest() {
    return json().get("digest").asText();
  }

  /** One message, no stack trace and no result. */
  void assertFails(int expectedCode, String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(err.lines().filter(line -> line.startsWith("ebitnet:"))).hasSize(1);
    assertThat(out).isEmpty();
    assertThat(code).isEqualTo(expectedCode);
  }
}
