package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyCodeTest {
  @TempDir private Path dir;

  @Test
  void aFolderRefusesAnEditedPolicyEvenIfItsRunsWouldAgree() throws IOException {
    Path scenario = Files.writeString(dir.resolve("s.yaml"), SweepCommandTest.DUMBBELL);
    Path policy = dir.resolve("my policy.py");
    Files.copy(Reference.root().resolve("examples/python-policy/on_demand.py"), policy);
    sweep(scenario, policy).text();
    Path moved = Files.move(policy, dir.resolve("moved.py"));
    assertThat(sweep(scenario, moved).text()).contains("1 done");
    Files.writeString(moved, "# edited\n", StandardOpenOption.APPEND);
    sweep(scenario, moved).assertFails(2, "moved.py is not as it was");
  }

  @Test
  void aJarCountsByItsEntriesAndNotByTheirTimes() throws IOException {
    assertThat(hashOfJar("code", 1_000_000_000_000L))
        .isEqualTo(hashOfJar("code", 1_100_000_000_000L))
        .isNotEqualTo(hashOfJar("other code", 1_000_000_000_000L));
  }

  @Test
  void aCommandCountsByItsSettingsAndByTheFilesInItsOptions() throws IOException {
    Path weights = Files.writeString(dir.resolve("weights"), "1");
    List<String> first = hashesOf("policy --weights=" + weights + " --gain 1");
    assertThat(hashesOf("policy --weights=" + weights + " --gain 2")).isNotEqualTo(first);
    Files.writeString(weights, "2");
    assertThat(hashesOf("policy --weights=" + weights + " --gain 1")).isNotEqualTo(first);
  }

  private Invocation sweep(Path scenario, Path policy) {
    return Invocation.of(
        "sweep",
        scenario,
        "--external=python3 '" + policy + "'",
        "--set=sweep={axes: {policy: [on-demand-py]}}",
        "--steps=20",
        "--threads=1",
        "--out",
        dir.resolve("out"));
  }

  private static List<String> hashesOf(String command) {
    return List.copyOf(PolicyCode.hashes(List.of(), List.of(command)).values());
  }

  private List<String> hashOfJar(String content, long time) throws IOException {
    Path jar = dir.resolve("policy.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      ZipEntry entry = new ZipEntry("my/Policy.class");
      entry.setTime(time);
      zip.putNextEntry(entry);
      zip.write(content.getBytes(UTF_8));
    }
    return List.copyOf(PolicyCode.hashes(List.of(jar), List.of()).values());
  }
}
