package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SlotCacheTest {
  /** With one slot, every two keys collide. */
  private final SlotCache<String> cache = new SlotCache<>(1);

  @Test
  void aValueIsFoundOnlyUnderItsWholeKey() {
    at(1, 2).put("first");
    assertThat(at(1, 2).get()).isEqualTo("first");
    assertThat(at(1).get()).isNull();
    assertThat(at(1, 3).get()).isNull();
    assertThat(at(1, 2, 0).get()).isNull();
  }

  @Test
  void aNewEntryReplacesTheOneInItsSlot() {
    long[] longKey = LongStream.range(0, 40).toArray();
    at().put("first");
    at(longKey).put("second");
    assertThat(at().get()).isNull();
    assertThat(at(longKey).get()).isEqualTo("second");
  }

  @Test
  void anEvictedValueIsHandedOverAndForgotten() {
    at(1).put("first");
    assertThat(at(2).evict()).isEqualTo("first");
    assertThat(at(1).get()).isNull();
  }

  private SlotCache<String> at(long... key) {
    cache.startKey();
    LongStream.of(key).forEach(cache::addToKey);
    return cache;
  }
}
