package org.ebitnet.study.bottleneck;

import java.util.List;
import java.util.stream.Stream;

/** Lists and shares, as a sentence has them. */
final class Words {
  private static final int MOST_NAMED = 4;

  private Words() {}

  static String percent(double share) {
    return share > 0 && share < 0.01 ? "under 1%" : Math.round(100 * share) + "%";
  }

  static String count(long count, String ofOne, String ofMany) {
    return count + " " + (count == 1 ? ofOne : ofMany);
  }

  static String list(List<String> items) {
    List<String> named = cutShort(items);
    int last = named.size() - 1;
    return last == 0
        ? named.get(0)
        : String.join(", ", named.subList(0, last)) + " and " + named.get(last);
  }

  static List<String> cutShort(List<String> items) {
    return items.size() <= MOST_NAMED
        ? items
        : Stream.concat(
                items.stream().limit(MOST_NAMED - 1),
                Stream.of((items.size() - MOST_NAMED + 1) + " more"))
            .toList();
  }
}
