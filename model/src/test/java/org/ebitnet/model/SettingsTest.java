package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  private static final Settings.Key<Double> WAIT = new Settings.Key<>("wait", 0.0);
  private static final Settings.Key<String> COLOUR = new Settings.Key<>("colour", "red");
  private static final Settings CHANGED = Settings.DEFAULTS.with(COLOUR, "blue");

  private static final Traffic TRAFFIC = new Traffic.Saturated();
  private static final Network NETWORK = new Network(List.of(), List.of(), Hardware.IDEAL);

  /** A value to give a {@code with} method, for each type that is not an enum or a number. */
  private static final Map<Class<?>, Object> ARGUMENTS =
      Map.of(
          String.class,
          "text",
          List.class,
          List.of(),
          Map.class,
          Map.of(),
          Traffic.class,
          TRAFFIC,
          Network.class,
          NETWORK,
          Staleness.class,
          Staleness.NONE,
          RequestRules.class,
          RequestRules.NONE,
          PauliErrors.class,
          PauliErrors.white(0.9));

  @Test
  void aSettingHasItsDefaultUntilItIsChanged() {
    Settings both = CHANGED.with(WAIT, 2.5);

    assertThat(CHANGED.get(WAIT)).isZero();
    assertThat(both.get(WAIT)).isEqualTo(2.5);
    assertThat(both.get(COLOUR)).isEqualTo("blue");
  }

  @Test
  void settingsAreEqualHoweverTheyCameToTheirValues() {
    Settings thereAndBack = Settings.DEFAULTS.with(WAIT, 1.0).with(COLOUR, "blue").with(WAIT, 0.0);

    assertThat(thereAndBack).isEqualTo(CHANGED).hasSameHashCodeAs(CHANGED);
    assertThat(CHANGED).isNotEqualTo(Settings.DEFAULTS);
  }

  static Stream<Record> records() {
    return Stream.of(
        new Link(0, 1, 1, OptionalDouble.empty(), 0, List.of()),
        new Node("A", 1, 1, null),
        new Demand(0, 1, TRAFFIC, List.of(), false),
        Hardware.IDEAL,
        Staleness.NONE,
        new Scenario(1, 2, 0, 1, "", NETWORK, List.of(), Staleness.NONE, OptionalInt.empty()));
  }

  /** One that called a shorter constructor would drop them without a word. */
  @ParameterizedTest
  @MethodSource("records")
  void everyWithMethodKeepsTheOtherSettings(Record plain) throws ReflectiveOperationException {
    Class<?> type = plain.getClass();
    RecordComponent[] parts = type.getRecordComponents();
    Object[] values = new Object[parts.length];
    for (int part = 0; part < parts.length - 1; part++) {
      values[part] = parts[part].getAccessor().invoke(plain);
    }
    values[parts.length - 1] = CHANGED;
    Object record =
        type.getConstructor(Stream.of(parts).map(RecordComponent::getType).toArray(Class[]::new))
            .newInstance(values);

    for (Method method : type.getMethods()) {
      if (method.getName().startsWith("with")) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes()).map(SettingsTest::argument).toArray();
        Settings after =
            (Settings) type.getMethod("settings").invoke(method.invoke(record, arguments));
        assertThat(after.get(COLOUR)).as("after %s", method).isEqualTo("blue");
      }
    }
  }

  private static Object argument(Class<?> type) {
    if (type.isPrimitive()) {
      return type == boolean.class ? (Object) true : 1;
    }
    return type.isEnum() ? type.getEnumConstants()[0] : ARGUMENTS.get(type);
  }
}
