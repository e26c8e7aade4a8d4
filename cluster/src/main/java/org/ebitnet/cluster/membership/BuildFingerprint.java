package org.ebitnet.cluster.membership;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.apiguardian.api.API;
import org.ebitnet.agent.QuantumSwitch;
import org.ebitnet.controller.Controller;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.scenarios.ScenarioDocument;

/**
 * Tells builds apart by their classes, since two builds of one version can give different results.
 * It catches mistakes, not forgeries, and is the same for a jar and for the folder it was made
 * from.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BuildFingerprint {
  private static final List<Class<?>> ONE_OF_EACH_MODULE =
      List.of(
          Scenario.class,
          ScenarioDocument.class,
          Policy.class,
          Envelope.class,
          RunContext.class,
          QuantumSwitch.class,
          Controller.class,
          Emulation.class,
          BuildFingerprint.class);
  private static final Map<Class<?>, String> KNOWN = new ConcurrentHashMap<>();

  private BuildFingerprint() {}

  public static String version() {
    return Objects.requireNonNullElse(
        BuildFingerprint.class.getPackage().getImplementationVersion(), "unreleased");
  }

  public static String ofBuild() {
    return hash(ONE_OF_EACH_MODULE.stream().map(BuildFingerprint::ofPackage).toList());
  }

  /** For an external policy this covers what it declares in its first line, and not its code. */
  public static String ofPolicy(Policy policy) {
    return List.of(
            ofPackage(policy.getClass()), policy.sight(), policy.usesQubits(), policy.purifies())
        .toString();
  }

  /** Covers the classes in and below this one's package that come from the same jar or folder. */
  private static String ofPackage(Class<?> member) {
    return KNOWN.computeIfAbsent(member, BuildFingerprint::compute);
  }

  private static String compute(Class<?> member) {
    CodeSource source = member.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return member.getName();
    }
    // This class stands for its whole module, whose root package is the one above.
    String root =
        member == BuildFingerprint.class ? "org.ebitnet.cluster" : member.getPackageName();
    String folder = root.replace('.', '/');
    try {
      Path location = Path.of(source.getLocation().toURI());
      return hash(
          Files.isDirectory(location) ? inFolder(location, folder) : inJar(location, folder));
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      // Classes in a nested archive or made in memory have no files to compare.
      return member.getName();
    }
  }

  private static Map<String, Long> inJar(Path jar, String folder) throws IOException {
    String prefix = folder.isEmpty() ? "" : folder + "/";
    Map<String, Long> checksums = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .filter(entry -> entry.getName().startsWith(prefix) && entry.getName().endsWith(".class"))
          .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
    }
    return checksums;
  }

  private static Map<String, Long> inFolder(Path root, String folder) throws IOException {
    Map<String, Long> checksums = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root.resolve(folder))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        checksums.put(
            root.relativize(file).toString().replace(File.separatorChar, '/'),
            checksum(Files.readAllBytes(file)));
      }
    }
    return checksums;
  }

  private static String hash(Object parts) {
    return HexFormat.of().toHexDigits((int) checksum(parts.toString().getBytes(UTF_8)));
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
