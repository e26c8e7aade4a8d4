package org.ebitnet.emulator;

import java.lang.reflect.Field;
import org.apiguardian.api.API;
import org.ebitnet.model.RunFailedException;

/**
 * Checks that this JVM can run Akka, which would otherwise fail while it loads its classes and
 * leave the user no hint of the cause.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class AkkaRequirements {
  private AkkaRequirements() {}

  /** Uses {@code sun.misc.Unsafe} as Akka does. Java may lack the class, or deny its methods. */
  public static void check() {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      var unused =
          unsafe
              .getMethod("objectFieldOffset", Field.class)
              .invoke(instance.get(null), Integer.class.getDeclaredField("value"));
    } catch (ReflectiveOperationException | RuntimeException denied) {
      throw new RunFailedException(
          ("actors and clusters run on Akka 2.6, which needs sun.misc.Unsafe, and this Java (%d)"
                  + " denies or lacks it. 'run --engine inline' gives the same result without it,"
                  + " and so does a sweep on one JVM. Otherwise use a full Java 17 to 25, from 23"
                  + " on with --sun-misc-unsafe-memory-access=allow")
              .formatted(Runtime.version().feature()),
          denied);
    }
  }
}
