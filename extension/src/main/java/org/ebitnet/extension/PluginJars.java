package org.ebitnet.extension;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.Policy;

/** Loads the policies that users' jars declare for {@link ServiceLoader}. */
public final class PluginJars {
  private static final String DECLARATION = "META-INF/services/" + Policy.class.getName();

  private PluginJars() {}

  /** The jars share a class loader, so one may hold a library that another uses. */
  public static List<Policy> load(List<Path> jars) {
    if (jars.isEmpty()) {
      return List.of();
    }
    // The loader stays open: a policy may load classes at any time until the JVM ends.
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(PluginJars::locate).toArray(URL[]::new),
            Policy.class.getClassLoader());
    String names = String.join(", ", jars.stream().map(Path::toString).toList());
    List<Policy> policies = new ArrayList<>();
    try {
      ServiceLoader.load(Policy.class, loader).forEach(policies::add);
    } catch (ServiceConfigurationError | LinkageError cause) {
      throw new BadInputException(
          "cannot load a policy from "
              + names
              + ": "
              + cause.getMessage()
              + (cause.getCause() == null ? "" : " (" + cause.getCause() + ")"),
          cause);
    }
    if (policies.isEmpty()) {
      throw new BadInputException(
          "there is no policy in "
              + names
              + "; a jar must name its policy classes in "
              + DECLARATION);
    }
    return policies;
  }

  private static URL locate(Path jar) {
    if (!Files.exists(jar)) {
      throw new BadInputException("the plugin " + jar + " does not exist");
    }
    try {
      if (!Files.isDirectory(jar)) {
        new JarFile(jar.toFile()).close();
      }
      return jar.toUri().toURL();
    } catch (IOException cause) {
      throw new BadInputException(
          "the plugin " + jar + " is not a readable jar: " + cause.getMessage(), cause);
    }
  }
}
