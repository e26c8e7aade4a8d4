package org.ebitnet.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the reference cases: networks, solver states with proven optima, and expected results. */
public final class Reference {
  private Reference() {}

  /** The top folder of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("ebitnet.root", "..")).toAbsolutePath().normalize();
  }

  /**
   * A file such as {@code networks/grid.yaml}. The {@code published} files belong to the paper's
   * authors and lie outside the checkout, so a test that asks for one is skipped where it is
   * absent.
   */
  public static Path file(String name) {
    return name.contains("published")
        ? shared("reference/" + name)
        : root().resolve("testkit/reference").resolve(name);
  }

  /** A file in the folder {@code shared} beside the checkout. Skips the test where it is absent. */
  public static Path shared(String name) {
    Path file = root().resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), () -> "needs " + file);
    return file;
  }
}
