package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(600)
class ClusterOptionsTest {
  private final Path dumbbell = Reference.file("networks/dumbbell.yaml");

  @Test
  void localJvmsAreGivenTheUsersPolicy() {
    String python =
        "python3 '" + Reference.root().resolve("examples/python-policy/on_demand.py") + "'";
    Object[] options = {
      "--steps=60", "--set=warmup=0", "--json", "--policy=on-demand-py", "--external", python
    };
    JsonNode spread = run(options, "--jvms=2", "--failure-timeout=120").json();
    assertThat(spread.get("digest").asText()).isEqualTo(run(options, "--engine=inline").digest());
    assertThat(spread.get("jvms").asInt()).isEqualTo(2);
    assertThat(spread.at("/cluster/crossingBytes").asLong()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --jvms 0                                  | --jvms must be from 1
          --jvms 2 --engine inline                  | cannot go with --jvms
          --jvms 2 --listen 127.0.0.1:0             | not both
          --jvms 2 --failure-timeout 1              | --failure-timeout must be from 2
          --agents 2                                | need --listen
          --listen 7420                             | --listen needs HOST:PORT
          --listen 127.0.0.1:70000                  | above 65535
          --listen http://127.0.0.1:7420            | is not HOST:PORT
          --listen 127.0.0.1:0 --agents -1          | cannot be negative
          --listen 0.0.0.0:0                        | needs mutual TLS
          --listen 127.0.0.1:0 --tls-ca ca.pem      | TLS needs all of
          """)
  void badOptionsOfACoordinator(String options, String message) {
    run(options.split(" ", -1)).assertFails(2, message);
  }

  @Test
  void badOptionsOfAnAgent() {
    Invocation.of("agent").assertFails(2, "give --join HOST:PORT");
    Invocation.of("agent", "--join=127.0.0.1").assertFails(2, "--join needs HOST:PORT");
    Invocation.of("agent", "--join=127.0.0.1:0")
        .assertFails(2, "the port that the coordinator printed");
  }

  private Invocation run(Object[] options, Object... more) {
    return Invocation.of(
        Stream.of(new Object[] {"run", dumbbell}, options, more).flatMap(Stream::of).toArray());
  }
}
