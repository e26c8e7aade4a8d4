package org.ebitnet.model;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a record that are not among its components. The record has an accessor and a
 * {@code with} method for each, so it can gain one without a new constructor. Immutable.
 */
public final class Settings {
  /** Every setting at its default. */
  public static final Settings DEFAULTS = new Settings(new TreeMap<>());

  /**
   * Declares one setting.
   *
   * @param name differs from the name of every other setting of the same record
   * @param fallback the default; like every value, it must be immutable
   */
  record Key<T>(String name, T fallback) {}

  /** Holds no value that equals its default, so equal settings have equal maps. */
  private final Map<String, Object> values;

  private Settings(Map<String, Object> values) {
    this.values = values;
  }

  @SuppressWarnings("unchecked") // Only with() stores a value, under a key of its type.
  <T> T get(Key<T> key) {
    return (T) values.getOrDefault(key.name(), key.fallback());
  }

  <T> Settings with(Key<T> key, T value) {
    Map<String, Object> changed = new TreeMap<>(values);
    if (value.equals(key.fallback())) {
      changed.remove(key.name());
    } else {
      changed.put(key.name(), value);
    }
    return changed.isEmpty() ? DEFAULTS : new Settings(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
